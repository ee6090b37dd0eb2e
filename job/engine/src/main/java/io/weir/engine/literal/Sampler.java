package io.weir.engine.literal;

import io.weir.engine.stream.Window;

/**
 * Asks a {@link GramFilter} about a stretch of input, one sample after the other. Its twin,
 * VectorSampler, gives the same answers several at a time. One per thread.
 */
class Sampler {
  /** The places that one long of marks stands for. */
  static final int SPAN = Long.SIZE;

  /** Whether this kind of sampler is fast on this processor. */
  boolean pays() {
    return true;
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
