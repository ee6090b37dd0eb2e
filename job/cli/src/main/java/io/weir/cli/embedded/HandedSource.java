package io.weir.cli.embedded;

import static java.util.Objects.requireNonNull;

import io.weir.flink.inspect.RawRecord;
import io.weir.flink.runtime.Handover;
import io.weir.flink.runtime.SoleSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import org.apache.flink.api.connector.source.Boundedness;
import org.apache.flink.api.connector.source.ReaderOutput;
import org.apache.flink.api.connector.source.SourceReader;
import org.apache.flink.api.connector.source.SourceReaderContext;
import org.apache.flink.core.io.InputStatus;

/** Records that this process reads itself and hands to a job in its own Flink cluster. */
public final class HandedSource extends SoleSource<RawRecord> implements AutoCloseable {
  private static final long serialVersionUID = 1L;
  private static final int BATCH_RECORDS = 256;
  private static final int BATCH_BYTES = 256 << 10;

  /** Flink copies a source to its task, and the copy finds the queue here. */
  private static final Map<UUID, Handover<List<byte[]>>> QUEUES = new ConcurrentHashMap<>();

  private final UUID id = UUID.randomUUID();
  private transient List<byte[]> batch = new ArrayList<>();
  private transient long batchBytes;

  /** A source with nothing in it yet. */
  public HandedSource() {
    QUEUES.put(id, new Handover<>(8));
  }

  /** Adds a payload record, waiting while the job is behind. */
  public void add(byte[] value) throws InterruptedException {
    batch.add(value);
    batchBytes += value.length;
    if (batch.size() == BATCH_RECORDS || batchBytes >= BATCH_BYTES) {
      flush();
    }
  }

  /** Hands over what has been added. */
  public void flush() throws InterruptedException {
    queue().put(batch);
    batch = new ArrayList<>();
    batchBytes = 0;
  }

  /** Ends the input. */
  public void end() throws InterruptedException {
    flush();
    queue().end();
  }

  /** Fails the job, if it is still there. */
  public void fail(Throwable cause) {
    Handover<List<byte[]>> queue = QUEUES.get(id);
    if (queue != null) {
      queue.fail(cause);
    }
  }

  private Handover<List<byte[]>> queue() {
    return requireNonNull(QUEUES.get(id));
  }

  @Override
  public void close() {
    QUEUES.remove(id);
  }

  @Override
  public Boundedness getBoundedness() {
    return Boundedness.BOUNDED;
  }

  @Override
  public SourceReader<RawRecord, Saved> createReader(SourceReaderContext context) {
    return new Reader(queue());
  }

  private static final class Reader implements SourceReader<RawRecord, Saved> {
    private final Handover<List<byte[]>> queue;
    private long count;

    Reader(Handover<List<byte[]>> queue) {
      this.queue = queue;
    }

    @Override
    public InputStatus pollNext(ReaderOutput<RawRecord> output) throws ExecutionException {
      return queue.poll(
          values -> values.forEach(value -> output.collect(RawRecord.local(count++, value))));
    }

    @Override
    public CompletableFuture<Void> isAvailable() {
      return queue.available();
    }

    @Override
    public List<Saved> snapshotState(long checkpoint) {
      return List.of();
    }

    @Override
    public void start() {}

    @Override
    public void addSplits(List<Saved> splits) {}

    @Override
    public void notifyNoMoreSplits() {}

    @Override
    public void close() {}
  }
}
