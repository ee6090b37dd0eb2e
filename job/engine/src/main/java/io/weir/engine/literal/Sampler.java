package io.weir.engine.literal;

import io.weir.engine.stream.Window;

/**
 * Asks a {@link GramFilter} about a stretch of input, one sample after the other. Its twin,
 * VectorSampler, gives the same answers several at a time. One per thread.
 */
class Sampler {
  /** The places that one long of marks stands for. */
  static final int SPAN = Long.SIZE;

  /** The most places in one call: their scratch space stays in the first-level cache. */
  static final int STRETCH = 2048;

  /** Whether this kind of sampler can work with the vectors of this processor. */
  boolean fits() {
    return true;
  }

  /**
   * Goes through its motions on no input: a cheap way to be called often enough to get compiled.
   */
  void idle(GramFilter filter, byte[] bytes, long[] marks) {}

  /**
   * Samples every {@code stride}th of {@code places} places from {@code first} on. Bit i of the
   * marks stands for place {@code first + i}; those from {@code places} on may hold anything.
   */
  void sample(GramFilter filter, byte[] bytes, int first, int places, long[] marks) {
    for (int span = 0; span * SPAN < places; span++) {
      marks[span] =
          sampleSpan(filter, bytes, first + span * SPAN, Math.min(SPAN, places - span * SPAN));
    }
  }

  private static long sampleSpan(GramFilter filter, byte[] bytes, int first, int places) {
    int stride = filter.stride();
    long found = 0;
    for (int at = first + ((places - 1) & -stride); at >= first; at -= stride) {
      found = found << stride | filter.test(Window.longAt(bytes, at - Keys.LENGTH));
    }
    return found;
  }
}
