package io.weir.cli.scan;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.time.Duration;

/** How many passes of a benchmark ran, and the time of the best. */
record Passes(int count, long bestNanos) {
  private static final int LEAST = 2;

  /** The most that a run is stretched on a busy machine. */
  private static final int LONGEST = 6;

  /**
   * Runs passes for at least this long, and goes on, for up to three times as long, until a third
   * of that time brings no pass that is 2% better: until then the compiler is still at work. That
   * time is the thread's own, since a busy machine holds the compiler back as much as the passes.
   */
  static Passes time(Runnable pass, Duration least) {
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    long span = least.toNanos();
    long deadline = System.nanoTime() + LONGEST * span;
    long started = threads.getCurrentThreadCpuTime();
    long improved = 0;
    long best = Long.MAX_VALUE;
    for (int count = 1; ; count++) {
      long before = System.nanoTime();
      pass.run();
      long now = System.nanoTime();
      long used = threads.getCurrentThreadCpuTime() - started;
      improved = now - before < 0.98 * best ? used : improved;
      best = Math.min(best, Math.max(1, now - before));
      boolean settled = used >= span && (used - improved >= span / 3 || used >= 3 * span);
      if (count >= LEAST && (settled || now - deadline >= 0)) {
        return new Passes(count, best);
      }
    }
  }

  double megabytesPerSecond(long bytes) {
    return 1e3 * bytes / bestNanos;
  }
}
