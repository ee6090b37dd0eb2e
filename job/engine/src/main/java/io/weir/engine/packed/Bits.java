package io.weir.engine.packed;

import io.weir.engine.stream.Window;

/** Fields at any bit position of a byte array, lowest bit first, each read with one load. */
public final class Bits {
  private Bits() {}

  /** Zeroed room for so many bits, and the padding that lets the last of them be loaded. */
  public static byte[] allocate(long bits) {
    return new byte[Math.toIntExact((bits >>> 3) + Long.BYTES)];
  }

  /** The bits from {@code position} on; at least 57 of them are valid. */
  public static long from(byte[] bits, long position) {
    return Window.longAt(bits, (int) (position >>> 3)) >>> (position & 7);
  }

  /** The field of at most 31 bits at {@code position}. */
  public static int get(byte[] bits, long position, int width) {
    return (int) from(bits, position) & mask(width);
  }

  /** Fills a field that is still zero, and returns the position behind it. */
  public static long put(byte[] bits, long position, int width, int value) {
    int at = (int) (position >>> 3);
    Window.putLong(bits, at, Window.longAt(bits, at) | (long) value << (position & 7));
    return position + width;
  }

  public static int mask(int width) {
    return (1 << width) - 1;
  }

  /** The width of a field that holds the numbers from 0 to {@code largest}. */
  public static int width(long largest) {
    return largest <= 0 ? 0 : Long.SIZE - Long.numberOfLeadingZeros(largest);
  }

  /** The index of the lowest byte of {@code word} that equals {@code value}, or 8. */
  public static int indexOfByte(long word, int value) {
    long differences = word ^ (value * 0x0101010101010101L);
    long zeroes = (differences - 0x0101010101010101L) & ~differences & 0x8080808080808080L;
    return Long.numberOfTrailingZeros(zeroes) >>> 3;
  }
}
