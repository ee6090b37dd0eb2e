package io.weir.cli.scan;

import io.weir.engine.PatternSet;
import io.weir.rules.model.Payload;
import java.util.List;

/** Lends benchmarks the very pass that {@code weir bench} times. */
public final class ScannerPass {
  private final ScannerBenchmark benchmark;

  /** Every flow among the payloads must end. */
  public ScannerPass(PatternSet patterns, List<Payload> input) {
    benchmark = new ScannerBenchmark(patterns, input);
  }

  /** Scans all of the input, and returns the number of matches. */
  public long run() {
    long before = benchmark.matches;
    benchmark.pass();
    return benchmark.matches - before;
  }
}
