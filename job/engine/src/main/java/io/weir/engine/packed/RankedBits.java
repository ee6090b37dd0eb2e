package io.weir.engine.packed;

import io.weir.engine.codec.Input;
import io.weir.engine.codec.Output;
import java.util.Arrays;
import java.util.BitSet;

/** An immutable set of numbers that tells in constant time how many members precede a number. */
public final class RankedBits {
  private final long[] words;

  /** The members in all earlier words; one more entry holds the total. */
  private final int[] before;

  private RankedBits(long[] words) {
    this.words = words;
    before = new int[words.length + 1];
    for (int i = 0; i < words.length; i++) {
      before[i + 1] = before[i] + Long.bitCount(words[i]);
    }
  }

  /** A set that can be asked about the numbers below {@code limit}. */
  public static RankedBits of(BitSet members, int limit) {
    return new RankedBits(Arrays.copyOf(members.toLongArray(), (limit + 63) >>> 6));
  }

  public static RankedBits read(Input in) {
    return new RankedBits(in.longs());
  }

  public boolean contains(int number) {
    return (words[number >>> 6] >>> number & 1) != 0;
  }

  /** How many members are smaller than {@code number}. */
  public int rank(int number) {
    return before[number >>> 6] + Long.bitCount(words[number >>> 6] & ((1L << number) - 1));
  }

  public int count() {
    return before[words.length];
  }

  public long sizeInBytes() {
    return (long) Long.BYTES * words.length + (long) Integer.BYTES * before.length;
  }

  public void write(Output out) {
    out.longs(words);
  }
}
