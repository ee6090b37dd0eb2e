package io.weir.tests.bench;

import java.io.IOException;
import java.util.function.LongSupplier;

/** The fastest of some passes, all of which found as many matches. */
record BestPass(double megabytesPerSecond, long matches) {
  /** Runs at least two passes. */
  static BestPass of(LongSupplier pass, long bytes, double seconds) throws IOException {
    long deadline = System.nanoTime() + (long) (1e9 * seconds);
    long best = Long.MAX_VALUE;
    long matches = 0;
    for (int count = 0; count < 2 || System.nanoTime() - deadline < 0; count++) {
      long start = System.nanoTime();
      long found = pass.getAsLong();
      best = Math.min(best, System.nanoTime() - start);
      Section.requireSame("a later pass", count == 0 ? found : matches, found);
      matches = found;
    }
    return new BestPass(1e3 * bytes / best, matches);
  }
}
