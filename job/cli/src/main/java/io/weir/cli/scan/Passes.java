package io.weir.cli.scan;

import java.time.Duration;

/** How many passes of a benchmark ran, and the time of the best. */
record Passes(int count, long bestNanos) {
  private static final int LEAST = 2;

  /**
   * Runs passes for at least this long, and goes on, for up to three times as long, until a third
   * of that time brings no pass that is 2% better: until then the compiler is still at work.
   */
  static Passes time(Runnable pass, Duration least) {
    long span = least.toNanos();
    long started = System.nanoTime();
    long improved = started;
    long best = Long.MAX_VALUE;
    int count = 0;
    long now = started;
    while (count < LEAST
        || now - started < span
        || (now - improved < span / 3 && now - started < 3 * span)) {
      long before = System.nanoTime();
      pass.run();
      now = System.nanoTime();
      improved = now - before < 0.98 * best ? now : improved;
      best = Math.min(best, Math.max(1, now - before));
      count++;
    }
    return new Passes(count, best);
  }

  double megabytesPerSecond(long bytes) {
    return 1e3 * bytes / bestNanos;
  }
}
