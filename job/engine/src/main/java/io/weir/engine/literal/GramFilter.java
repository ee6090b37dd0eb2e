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
 * <p>A hash is a sum of products of unaligned ints, so that {@link Sampler}'s twins agree and
 * neither needs to move bytes about.
 */
record GramFilter(int stride, int narrow, int wide, int[] words) {
  /** Offsets at which a vector of ints can be loaded without a shuffle. */
  static final List<Integer> STRIDES = List.of(1, 2, 4);

  static final int NARROW_FACTOR = 0x9e3779b1;
  static final int WIDE_FACTOR = 0x85ebca6b;

  /** The bits of a hash that pick two bits of a word. */
  static final int PICK_BITS = 10;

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
      for (int gap = 0; gap < stride; gap++) {
        filter.enter(Keys.of(key) << (8 * gap), Keys.lengthOf(key) - gap >= wide);
      }
    }
    return filter;
  }

  private void enter(long bytes, boolean isWide) {
    int hash = narrowHash(bytes);
    int picks = isWide ? widePicks(bytes, hash) : hash >>> shift();
    words[hash >>> shift() >>> PICK_BITS] |= 1 << picks | 1 << (picks >>> 5);
  }

  /** 1 if a key may end after these eight bytes, or less than a stride later; else 0. */
  int test(long bytes) {
    int hash = narrowHash(bytes);
    int picks = hash >>> shift();
    int widePicks = widePicks(bytes, hash);
    int word = words[(picks >>> PICK_BITS) & (words.length - 1)];
    return ((word >>> picks & word >>> (picks >>> 5))
            | (word >>> widePicks & word >>> (widePicks >>> 5)))
        & 1;
  }

  private int narrowHash(long bytes) {
    return firstInt(bytes, narrow) * NARROW_FACTOR + firstInt(bytes, Integer.BYTES) * lastFactor();
  }

  private int widePicks(long bytes, int narrowHash) {
    return (firstInt(bytes, wide) * WIDE_FACTOR + narrowHash) >>> (Integer.SIZE - PICK_BITS);
  }

  /** The int at which the last {@code width} of eight bytes begin, blurred. */
  private static int firstInt(long bytes, int width) {
    return (int) (bytes >>> (Long.SIZE - 8 * width)) | blur(width);
  }

  /** The bits to set in the int at which a gram begins: those of case, and all past the gram. */
  static int blur(int width) {
    return (int) (Keys.BLUR | -1L << (8 * Math.min(width, Integer.BYTES)));
  }

  /** The factor of the last four bytes, which count only where the first four leave some out. */
  int lastFactor() {
    return narrow > Integer.BYTES ? 0x2c1b3c6d : 0;
  }

  /** What takes a narrow hash down to its word's index, above its picks. */
  int shift() {
    return Integer.numberOfLeadingZeros(words.length - 1) - PICK_BITS;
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
    return 0.5 * even + 0.5 * weighted / set * Math.min(1, set * 32 / Math.scalb(1.0, 5 * narrow));
  }

  void write(Output out) {
    out.number(stride);
    out.number(narrow);
    out.number(wide);
    out.ints(words);
  }

  static GramFilter read(Input in) {
    return new GramFilter(in.integer(), in.integer(), in.integer(), in.ints());
  }
}
