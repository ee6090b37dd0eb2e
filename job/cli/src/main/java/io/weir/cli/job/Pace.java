package io.weir.cli.job;

import java.util.concurrent.TimeUnit;

/** Spaces records out as their own times do, some number of times faster. */
final class Pace {
  private static final long SHORTEST_WAIT = TimeUnit.MILLISECONDS.toNanos(1);

  private final double speed;
  private boolean started;
  private long firstMicros;
  private long firstNanos;

  /** A speed of 0 never waits. */
  Pace(double speed) {
    this.speed = speed;
  }

  /** How many nanoseconds remain until a record of this time is due; 0 if too few to wait for. */
  long nanosUntil(long timeMicros) {
    if (speed == 0) {
      return 0;
    }
    if (!started) {
      started = true;
      firstMicros = timeMicros;
      firstNanos = System.nanoTime();
    }
    long wait =
        (long) ((timeMicros - firstMicros) * 1e3 / speed - (System.nanoTime() - firstNanos));
    return wait < SHORTEST_WAIT ? 0 : wait;
  }
}
