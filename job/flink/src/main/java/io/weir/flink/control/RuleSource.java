package io.weir.flink.control;

import io.weir.flink.runtime.Handover;
import io.weir.flink.runtime.JobOptions;
import io.weir.flink.runtime.SoleSource;
import io.weir.flink.wire.Contract;
import io.weir.flink.wire.Format;
import io.weir.flink.wire.UpdateParts;
import io.weir.rules.RuleChange;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import org.apache.flink.api.connector.source.Boundedness;
import org.apache.flink.api.connector.source.ReaderOutput;
import org.apache.flink.api.connector.source.SourceReader;
import org.apache.flink.api.connector.source.SourceReaderContext;
import org.apache.flink.core.io.InputStatus;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Compiled rules as a stream. Its task only passes them on, so checkpoints never wait for it. */
public final class RuleSource extends SoleSource<RuleBroadcast> {
  private static final long serialVersionUID = 1L;
  private static final Logger LOG = LoggerFactory.getLogger(RuleSource.class);

  private final JobOptions options;
  private final Boundedness boundedness;
  private final byte @Nullable [][] given;

  private RuleSource(JobOptions options, Boundedness boundedness, byte @Nullable [][] given) {
    this.options = options;
    this.boundedness = boundedness;
    this.given = given;
  }

  /** Follows the control topic for as long as the job runs. */
  public static RuleSource following(JobOptions options) {
    return new RuleSource(options, Boundedness.CONTINUOUS_UNBOUNDED, null);
  }

  /** Gives the rules that the control topic holds at the start, and ends. */
  public static RuleSource current(JobOptions options) {
    return new RuleSource(options, Boundedness.BOUNDED, null);
  }

  /** Gives these packs, and ends; it needs no broker. */
  public static RuleSource of(JobOptions options, List<RuleChange> changes) {
    byte[][] records =
        changes.stream()
            .flatMap(change -> UpdateParts.split("given", change).stream())
            .map(part -> Contract.UPDATE.write(part, Format.AVRO))
            .toArray(byte[][]::new);
    return new RuleSource(options, Boundedness.BOUNDED, records);
  }

  @Override
  public Boundedness getBoundedness() {
    return boundedness;
  }

  @Override
  public SourceReader<RuleBroadcast, Saved> createReader(SourceReaderContext context) {
    return new Reader();
  }

  private final class Reader implements SourceReader<RuleBroadcast, Saved> {
    private final Handover<RuleCompiler.Step> steps = new Handover<>(2);
    private final Thread thread = new Thread(this::compile, "weir-rule-compiler");
    private volatile byte @Nullable [] state;

    @Override
    public void addSplits(List<Saved> restored) {
      restored.forEach(saved -> state = saved.bytes());
    }

    @Override
    public void start() {
      thread.setDaemon(true);
      thread.start();
    }

    private void compile() {
      try (ControlLog log =
          given == null ? new KafkaControlLog(options) : new FixedControlLog(given)) {
        RuleCompiler compiler = new RuleCompiler(options, log, steps);
        compiler.catchUp(state);
        if (boundedness == Boundedness.CONTINUOUS_UNBOUNDED) {
          compiler.keepUp();
        } else if (compiler.ready()) {
          steps.end();
        } else {
          throw new IllegalStateException("there are no rules to scan with; name some with -r");
        }
      } catch (InterruptedException | InterruptException e) {
        LOG.debug("the compiler was stopped", e);
      } catch (IOException | RuntimeException | Error e) {
        steps.fail(e);
      }
    }

    @Override
    public InputStatus pollNext(ReaderOutput<RuleBroadcast> output) throws ExecutionException {
      return steps.poll(
          step -> {
            output.collect(step.broadcast());
            state = step.state();
          });
    }

    @Override
    public List<Saved> snapshotState(long checkpoint) {
      byte[] current = state;
      return current == null ? List.of() : List.of(new Saved(current));
    }

    @Override
    public CompletableFuture<Void> isAvailable() {
      return steps.available();
    }

    @Override
    public void notifyNoMoreSplits() {}

    @Override
    public void close() {
      thread.interrupt();
    }
  }
}
