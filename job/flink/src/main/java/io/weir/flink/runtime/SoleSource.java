package io.weir.flink.runtime;

import java.util.List;
import org.apache.flink.api.connector.source.Source;
import org.apache.flink.api.connector.source.SourceSplit;
import org.apache.flink.api.connector.source.SplitEnumerator;
import org.apache.flink.api.connector.source.SplitEnumeratorContext;
import org.apache.flink.core.io.SimpleVersionedSerializer;
import org.jspecify.annotations.Nullable;

/** A source for parallelism 1, whose reader needs no work assigned and keeps its state as bytes. */
public abstract class SoleSource<T> implements Source<T, SoleSource.Saved, SoleSource.Saved> {
  private static final long serialVersionUID = 1L;

  /** A reader's state, which has a version of its own inside. */
  public record Saved(byte[] bytes) implements SourceSplit {
    @Override
    public String splitId() {
      return "state";
    }
  }

  @Override
  public final SplitEnumerator<Saved, Saved> createEnumerator(
      SplitEnumeratorContext<Saved> context) {
    return new NothingToAssign();
  }

  @Override
  public final SplitEnumerator<Saved, Saved> restoreEnumerator(
      SplitEnumeratorContext<Saved> context, Saved checkpoint) {
    return new NothingToAssign();
  }

  @Override
  public final SimpleVersionedSerializer<Saved> getSplitSerializer() {
    return new AsBytes();
  }

  @Override
  public final SimpleVersionedSerializer<Saved> getEnumeratorCheckpointSerializer() {
    return new AsBytes();
  }

  private static final class AsBytes implements SimpleVersionedSerializer<Saved> {
    @Override
    public int getVersion() {
      return 1;
    }

    @Override
    public byte[] serialize(Saved state) {
      return state.bytes();
    }

    @Override
    public Saved deserialize(int version, byte[] bytes) {
      return new Saved(bytes);
    }
  }

  private static final class NothingToAssign implements SplitEnumerator<Saved, Saved> {
    @Override
    public void start() {}

    @Override
    public void handleSplitRequest(int subtask, @Nullable String host) {}

    @Override
    public void addSplitsBack(List<Saved> splits, int subtask) {}

    @Override
    public void addReader(int subtask) {}

    @Override
    public Saved snapshotState(long checkpoint) {
      return new Saved(new byte[0]);
    }

    @Override
    public void close() {}
  }
}
