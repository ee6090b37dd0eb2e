package io.weir.cli.scan;

import static io.weir.rules.family.FamilyInspector.BATCH_SIZE;

import io.weir.engine.Batch;
import io.weir.engine.MatchListener;
import io.weir.engine.PatternSet;
import io.weir.engine.ScanState;
import io.weir.engine.Scanner;
import io.weir.rules.RuleSet;
import io.weir.rules.model.Direction;
import io.weir.rules.model.Payload;
import io.weir.rules.pattern.PatternFamily;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * Times the engine's scanner without the inspector around it, which is what other matching
 * libraries can be compared with. It takes the payloads in the inspector's batches.
 */
final class ScannerBenchmark implements MatchListener {
  /** The most bytes that are packed into one array, unless a payload has more. */
  private static final int PACK = 1 << 26;

  /**
   * A payload, with its flow looked up.
   *
   * @param stream null for a standalone record, and where there are no bytes
   * @param ending the flow's streams by direction, if it ends here
   */
  @SuppressWarnings("ArrayRecordComponent")
  private record Step(
      byte[] data,
      int offset,
      int length,
      @Nullable ScanState stream,
      boolean isWhole,
      @Nullable ScanState @Nullable [] ending) {}

  private final Step[] steps;
  private final Scanner scanner;
  private final Batch batch = new Batch();
  long matches;

  /** Packs the bytes side by side, as they are in a file or a fetch from Kafka. */
  ScannerBenchmark(PatternSet patterns, List<Payload> input) {
    steps = new Step[input.size()];
    scanner = patterns.newScanner();
    Map<String, @Nullable ScanState[]> byFlow = new HashMap<>();
    long left = input.stream().mapToLong(Payload::length).sum();
    ByteBuffer pack = ByteBuffer.allocate(0);
    int count = 0;
    for (Payload payload : input) {
      int length = payload.length();
      if (length > pack.remaining()) {
        pack = ByteBuffer.allocate((int) Math.max(length, Math.min(left, PACK)));
      }
      @Nullable ScanState[] streams =
          byFlow.computeIfAbsent(payload.flow(), any -> new ScanState[2]);
      int side = payload.direction() == Direction.TO_SERVER ? 0 : 1;
      boolean isWhole = payload.kind() == Payload.Kind.RECORD;
      if (!isWhole && length > 0 && streams[side] == null) {
        streams[side] = patterns.newState();
      }
      steps[count++] =
          new Step(
              pack.array(),
              pack.position(),
              length,
              isWhole || length == 0 ? null : streams[side],
              isWhole,
              payload.endOfFlow() ? streams : null);
      pack.put(payload.data(), payload.offset(), length);
      left -= length;
    }
  }

  /** Null where the scanner alone does not find the matches: for packets, or rules with checks. */
  static Benchmark.@Nullable Result run(RuleSet rules, List<Payload> input, Duration least) {
    PatternSet patterns =
        rules.segments().size() == 1
            ? PatternFamily.plainPatterns(rules.segments().get(0).compiled())
            : null;
    if (patterns == null || input.stream().anyMatch(it -> it.kind() == Payload.Kind.PACKET)) {
      return null;
    }
    ScannerBenchmark benchmark = new ScannerBenchmark(patterns, input);
    Passes passes = Passes.time(benchmark::pass, least);
    long bytes = input.stream().mapToLong(Payload::length).sum();
    long matches = benchmark.matches / passes.count();
    return new Benchmark.Result(
        passes.megabytesPerSecond(bytes),
        matches,
        benchmark.meanStateBytes(),
        bytes,
        passes.count(),
        OptionalLong.of(benchmark.scanner.cacheBytes()));
  }

  @Override
  public void onMatch(int pattern, long end) {
    matches++;
  }

  void pass() {
    for (Step step : steps) {
      feed(step);
      if (step.ending != null) {
        flush();
        finish(step.ending);
      }
    }
    flush();
  }

  private void feed(Step step) {
    if (step.stream != null) {
      batch.add(step.stream, step.data, step.offset, step.length, this);
    } else if (step.isWhole) {
      batch.addWhole(step.data, step.offset, step.length, this);
    }
    if (batch.size() == BATCH_SIZE) {
      flush();
    }
  }

  private void flush() {
    scanner.scan(batch);
    batch.clear();
  }

  /** This also resets the states, which opens the flow for the next pass. */
  private void finish(@Nullable ScanState[] streams) {
    for (ScanState state : streams) {
      if (state != null) {
        scanner.finish(state, this);
      }
    }
  }

  private double meanStateBytes() {
    long total = 0;
    long flows = 0;
    for (Step step : steps) {
      feed(step);
      if (step.ending != null) {
        flush();
        flows++;
        for (ScanState state : step.ending) {
          total += state == null ? 0 : state.toBytes().length;
        }
        finish(step.ending);
      }
    }
    flush();
    return flows == 0 ? 0 : (double) total / flows;
  }
}
