package io.weir.engine.syntax;

import io.weir.engine.codec.Input;
import io.weir.engine.codec.Output;

/** A set of bytes, 64 to a word. */
public record ByteSet(long first, long second, long third, long fourth) {
  public static final ByteSet NONE = new ByteSet(0, 0, 0, 0);
  public static final ByteSet ALL = NONE.complement();
  public static final ByteSet NEWLINE = of('\n');
  public static final ByteSet WORD =
      range('0', '9').union(range('A', 'Z')).union(range('a', 'z')).union(of('_'));

  public static ByteSet of(int symbol) {
    return range(symbol, symbol);
  }

  /** The bytes from {@code low} to {@code high}, both included. */
  public static ByteSet range(int low, int high) {
    return new ByteSet(
        word(low, high, 0), word(low, high, 1), word(low, high, 2), word(low, high, 3));
  }

  private static long word(int low, int high, int index) {
    int from = Math.max(low - 64 * index, 0);
    int to = Math.min(high - 64 * index, 63);
    return from > to ? 0 : (-1L << from) & (-1L >>> (63 - to));
  }

  private long word(int index) {
    return index < 2 ? (index == 0 ? first : second) : (index == 2 ? third : fourth);
  }

  /** Whether a byte from 0 to 255 is a member. */
  public boolean contains(int symbol) {
    return (word(symbol >> 6) >>> symbol & 1) != 0;
  }

  public ByteSet union(ByteSet other) {
    return new ByteSet(
        first | other.first, second | other.second, third | other.third, fourth | other.fourth);
  }

  public ByteSet intersection(ByteSet other) {
    return new ByteSet(
        first & other.first, second & other.second, third & other.third, fourth & other.fourth);
  }

  public ByteSet complement() {
    return new ByteSet(~first, ~second, ~third, ~fourth);
  }

  public boolean containsAll(ByteSet other) {
    return union(other).equals(this);
  }

  /** This set with the other case of each ASCII letter in it. */
  public ByteSet caseless() {
    long letters = (second | second >>> 32) & 0x07fffffeL;
    return new ByteSet(first, second | letters | letters << 32, third, fourth);
  }

  public int size() {
    return Long.bitCount(first)
        + Long.bitCount(second)
        + Long.bitCount(third)
        + Long.bitCount(fourth);
  }

  public boolean isEmpty() {
    return (first | second | third | fourth) == 0;
  }

  /** The members in rising order. */
  public int[] members() {
    int[] members = new int[size()];
    int count = 0;
    for (int index = 0; index < 4; index++) {
      for (long rest = word(index); rest != 0; rest &= rest - 1) {
        members[count++] = 64 * index + Long.numberOfTrailingZeros(rest);
      }
    }
    return members;
  }

  /** Membership by byte, for hot loops. */
  public boolean[] toTable() {
    boolean[] table = new boolean[256];
    for (int member : members()) {
      table[member] = true;
    }
    return table;
  }

  public void write(Output out) {
    for (int index = 0; index < 4; index++) {
      out.number(word(index));
    }
  }

  public static ByteSet read(Input in) {
    return new ByteSet(in.number(), in.number(), in.number(), in.number());
  }
}
