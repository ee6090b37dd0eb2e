package io.weir.engine.literal;

import io.weir.engine.codec.Input;
import io.weir.engine.codec.Output;
import java.util.List;

/**
 * The first stage of the filter: a Bloom filter asked at every {@code stride}th place, at the cost
 * of one load. The {@code narrow} bytes before the place pick a word. Two bits of it are tested by
 * those same bytes, and two by the {@code wide} bytes, under which the longer keys are entered. A
 * key is entered once for each way the samples can fall on its end.
 *
 * <p>All arithmetic is on 32 bits, so that {@link Sampler}'s twins agree.
 */
record GramFilter(int stride, Gram narrow, Gram wide, int[] words) {
  /** Offsets at which a vector of ints can be loaded without a shuffle. */
  static final List<Integer> STRIDES = List.of(1, 2, 4);

  /** A hash of the last bytes of eight, which are given as two ints. */
  record Gram(int width, int highShift, int highFactor, int lowShift, int lowFactor) {
    static Gram of(int width, int highFactor) {
      return new Gram(
          width,
          Math.max(0, 32 - 8 * width),
          highFactor,
          (64 - 8 * width) & 31,
          width > 4 ? 0x2c1b3c6d : 0);
    }

    int hash(long blurred) {
      return ((int) (blurred >>> 32) >>> highShift) * highFactor
          + ((int) blurred >>> lowShift) * lowFactor;
    }
  }

  private GramFilter(int stride, int narrow, int wide, int[] words) {
    this(stride, Gram.of(narrow, 0x9e3779b1), Gram.of(wide, 0x85ebca6b), words);
  }

  /** A filter for keys of at least {@code narrow + stride - 1} bytes. */
  static GramFilter of(List<Literal> keys, int stride, int narrow, int wide) {
    // Roomy while it fits the first-level cache, tighter in the second, tightest beyond.
    long entries = (long) keys.size() * stride;
    int bits =
        Math.max(
            Keys.indexBits(8 * entries, 4, 13),
            Math.max(Keys.indexBits(2 * entries, 4, 16), Keys.indexBits(entries / 2, 4, 22)));
    GramFilter filter = new GramFilter(stride, narrow, wide, new int[1 << bits]);
    for (Literal key : keys) {
      long bytes = Keys.of(key);
      for (int gap = 0; gap < stride; gap++) {
        long blurred = bytes << (8 * gap) | Keys.BLUR;
        int narrowHash = filter.narrow.hash(blurred);
        int picks =
            Keys.lengthOf(key) - gap >= wide ? filter.wide.hash(blurred) >>> 22 : narrowHash;
        filter.words[narrowHash >>> filter.shift()] |= 1 << picks | 1 << (picks >>> 5);
      }
    }
    return filter;
  }

  /** What takes a narrow hash down to its word's index. */
  int shift() {
    return Integer.numberOfLeadingZeros(words.length - 1);
  }

  /** 1 if a key may end after these eight bytes, or less than a stride later; else 0. */
  int test(long bytes) {
    long blurred = bytes | Keys.BLUR;
    int narrowHash = narrow.hash(blurred);
    int wideHash = wide.hash(blurred);
    int word = words[(narrowHash >>> shift()) & (words.length - 1)];
    return ((word >>> narrowHash & word >>> (narrowHash >>> 5))
            | (word >>> (wideHash >>> 22) & word >>> (wideHash >>> 27)))
        & 1;
  }

  /**
   * The share of samples that will pass by accident. Part of any input resembles the keys, and so
   * falls on the words that they fill most.
   */
  double accidents() {
    double even = 0;
    double weighted = 0;
    double set = 0;
    for (int word : words) {
      double fill = Integer.bitCount(word) / 32.0;
      double passing = Math.min(1, 2 * fill * fill);
      even += passing / words.length;
      weighted += passing * fill;
      set += fill;
    }
    return 0.5 * even
        + 0.5 * weighted / set * Math.min(1, set * 32 / Math.scalb(1.0, 5 * narrow.width));
  }

  void write(Output out) {
    out.number(stride);
    out.number(narrow.width);
    out.number(wide.width);
    out.ints(words);
  }

  static GramFilter read(Input in) {
    return new GramFilter(in.integer(), in.integer(), in.integer(), in.ints());
  }
}
