package io.weir.engine.literal;

import io.weir.engine.stream.Window;
import java.util.function.Supplier;

/**
 * Asks a {@link GramFilter} about a stretch of input, one sample after the other. Its twin,
 * VectorSampler, gives the same answers several at a time; it is compiled apart and found by name,
 * because the Vector API is an incubating module that a JVM may lack. One per thread.
 */
class Sampler {
  /** The places that one long of marks stands for. */
  static final int SPAN = Long.SIZE;

  private static final Supplier<Sampler> FASTEST = findFastest();

  static Sampler fastest() {
    return FASTEST.get();
  }

  private static Supplier<Sampler> findFastest() {
    try {
      Class<? extends Sampler> twin =
          Class.forName("io.weir.engine.literal.VectorSampler").asSubclass(Sampler.class);
      Sampler first = twin.getDeclaredConstructor().newInstance();
      return first.pays() ? first::another : Sampler::new;
    } catch (ReflectiveOperationException | LinkageError absent) {
      return Sampler::new;
    }
  }

  /** Whether this kind of sampler is fast on this processor. */
  boolean pays() {
    return true;
  }

  Sampler another() {
    return new Sampler();
  }

  /**
   * Samples every {@code stride}th of {@code places} places from {@code first} on. Bit i of the
   * marks stands for place {@code first + i}; those from {@code places} on may hold anything.
   */
  void sample(GramFilter filter, byte[] bytes, int first, int places, long[] marks) {
    int stride = filter.stride();
    for (int span = 0; span * SPAN < places; span++) {
      int from = first + span * SPAN - Long.BYTES;
      int count = (Math.min(SPAN, places - span * SPAN) + stride - 1) / stride;
      long found = 0;
      for (int i = 0; i < count; i++) {
        found |= (long) filter.test(Window.longAt(bytes, from + i * stride)) << (i * stride);
      }
      marks[span] = found;
    }
  }
}
