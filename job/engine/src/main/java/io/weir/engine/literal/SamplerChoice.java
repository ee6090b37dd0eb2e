package io.weir.engine.literal;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Chooses between the {@link Sampler} and its vector twin, which give the same answers. The twin
 * crawls until the optimising compiler has seen it, and on some processors for good. So once a
 * process has scanned enough, it spends a small share of its time on trials, which get the twin
 * compiled, and turns to it only when it wins them. One per thread.
 */
final class SamplerChoice {
  private static final long WORTH_TRYING = 16L << 20;

  /** The bytes that a thread scans between looks at the trials. */
  private static final int INTERVAL = 16 << 10;

  private static final AtomicLong SCANNED = new AtomicLong();

  private Sampler sampler = new Sampler();
  private boolean settled;
  private int uncounted;

  /** The sampler for the next bytes. */
  Sampler next(int length) {
    if (!settled && (uncounted += length) >= INTERVAL) {
      look();
    }
    return sampler;
  }

  private void look() {
    if (SCANNED.addAndGet(uncounted) > WORTH_TRYING) {
      Trials.OF_PROCESS.holdOneIfDue();
      settled = Trials.OF_PROCESS.isOver;
      if (settled) {
        sampler = vectorTwin().orElse(sampler);
      }
    }
    uncounted = 0;
  }

  /** Found by name, since the Vector API is an incubating module that a JVM may lack. */
  static Optional<Sampler> vectorTwin() {
    try {
      Class<?> twin = Class.forName("io.weir.engine.literal.VectorSampler");
      Sampler made = twin.asSubclass(Sampler.class).getDeclaredConstructor().newInstance();
      return Optional.of(made).filter(Sampler::fits);
    } catch (ReflectiveOperationException | LinkageError absent) {
      return Optional.empty();
    }
  }

  /** Races between the two on a small sample. */
  private static final class Trials {
    static final Trials OF_PROCESS = new Trials();

    /** A trial is followed by a pause this many times as long, up to the longest. */
    private static final int PAUSE = 3;

    private static final long LONGEST_PAUSE = 3_000_000;

    /** After so many trials they become rare, but go on: the compiler may only be busy. */
    private static final int EAGER_TRIALS = 3000;

    private static final long LATE_PAUSE = 250_000_000;

    private static final int WINS_IN_A_ROW = 4;

    private static final int PLACES = 512;
    private static final int IDLE_CALLS = 32;

    /** Whether the twin has won, or cannot take part. */
    volatile boolean isOver;

    private final ReentrantLock lock = new ReentrantLock();
    private final Sampler plain = new Sampler();
    private final @Nullable Sampler twin = vectorTwin().orElse(null);
    private final byte[] bytes = new byte[2 * PLACES];
    private final long[] marks = new long[Sampler.STRETCH / Sampler.SPAN];
    private final GramFilter filter =
        GramFilter.of(List.of(Literal.of(new byte[Keys.LENGTH], false, 0)), 2, 5, 7);
    private long due = System.nanoTime();
    private long held;
    private int wins;

    void holdOneIfDue() {
      if (isOver || !lock.tryLock()) {
        return;
      }
      try {
        if (twin == null) {
          isOver = true;
        } else if (System.nanoTime() - due >= 0) {
          hold(twin);
        }
      } finally {
        lock.unlock();
      }
    }

    private void hold(Sampler challenger) {
      long start = System.nanoTime();
      challenger.sample(filter, bytes, Keys.LENGTH, PLACES, marks);
      long middle = System.nanoTime();
      plain.sample(filter, bytes, Keys.LENGTH, PLACES, marks);
      long end = System.nanoTime();
      wins = middle - start < end - middle ? wins + 1 : 0;
      for (int i = 0; i < IDLE_CALLS; i++) {
        challenger.idle(filter, bytes, marks);
      }
      long took = System.nanoTime() - start;
      held++;
      due =
          start + took + (held < EAGER_TRIALS ? Math.min(PAUSE * took, LONGEST_PAUSE) : LATE_PAUSE);
      if (wins >= WINS_IN_A_ROW) {
        isOver = true;
      }
    }
  }
}
