package io.weir.tests.cluster;

import java.time.Duration;
import java.util.concurrent.Callable;

/** Waits on a condition, for long enough that only a fault runs out the time. */
public final class Await {
  public static final Duration PATIENCE = Duration.ofMinutes(6);

  private Await() {}

  /** An exception counts as "not yet", since processes come and go; an assertion ends the wait. */
  public static void until(String what, Callable<Boolean> condition) throws InterruptedException {
    long start = System.nanoTime();
    Exception last = null;
    while (System.nanoTime() - start < PATIENCE.toNanos()) {
      try {
        if (condition.call()) {
          return;
        }
      } catch (InterruptedException e) {
        throw e;
      } catch (Exception e) {
        last = e;
      }
      Thread.sleep(150);
    }
    throw new AssertionError("waited in vain until " + what, last);
  }
}
