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
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Times the engine's scanner without the inspector around it, which is what other matching
 * libraries can be compared with. It takes the payloads in the inspector's batches.
 */
final class ScannerBenchmark implements MatchListener {
  private final Payload[] payloads;

  /** For each payload, its flow's streams by direction; null for one that has no bytes. */
  private final @Nullable ScanState[][] streams;

  private final Scanner scanner;
  private final Batch batch = new Batch();
  long matches;

  ScannerBenchmark(PatternSet patterns, List<Payload> input) {
    payloads = input.toArray(new Payload[0]);
    streams = new ScanState[payloads.length][];
    scanner = patterns.newScanner();
    Map<String, @Nullable ScanState[]> byFlow = new HashMap<>();
    for (int i = 0; i < payloads.length; i++) {
      Payload payload = payloads[i];
      streams[i] = byFlow.computeIfAbsent(payload.flow(), flow -> new ScanState[2]);
      if (payload.length() > 0 && streams[i][side(payload)] == null) {
        streams[i][side(payload)] = patterns.newState();
      }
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
        passes.count());
  }

  @Override
  public void onMatch(int pattern, long end) {
    matches++;
  }

  void pass() {
    for (int i = 0; i < payloads.length; i++) {
      feed(i);
      if (payloads[i].endOfFlow()) {
        flush();
        finish(i);
      }
    }
    flush();
  }

  private void feed(int index) {
    Payload payload = payloads[index];
    ScanState state = streams[index][side(payload)];
    if (payload.kind() == Payload.Kind.RECORD) {
      scanner.scanWhole(payload.data(), payload.offset(), payload.length(), this);
    } else if (state != null && payload.length() > 0) {
      batch.add(state, payload.data(), payload.offset(), payload.length(), this);
      if (batch.size() == BATCH_SIZE) {
        flush();
      }
    }
  }

  private void flush() {
    scanner.scan(batch);
    batch.clear();
  }

  /** This also resets the states, which opens the flow for the next pass. */
  private void finish(int index) {
    for (ScanState state : streams[index]) {
      if (state != null) {
        scanner.finish(state, this);
      }
    }
  }

  private double meanStateBytes() {
    long total = 0;
    long flows = 0;
    for (int i = 0; i < payloads.length; i++) {
      feed(i);
      if (payloads[i].endOfFlow()) {
        flush();
        flows++;
        for (ScanState state : streams[i]) {
          total += state == null ? 0 : state.toBytes().length;
        }
        finish(i);
      }
    }
    return flows == 0 ? 0 : (double) total / flows;
  }

  private static int side(Payload payload) {
    return payload.direction() == Direction.TO_SERVER ? 0 : 1;
  }
}
