package io.weir.engine.literal;

import io.weir.engine.stream.Window;
import java.util.Arrays;

/**
 * A literal's key is its first eight bytes, or all of a shorter one. It is held in the top bytes of
 * a little-endian long, where the eight bytes of input that end with it have it too.
 */
final class Keys {
  static final int LENGTH = Long.BYTES;

  /** The case modes: 0 is case-sensitive, 1 caseless. */
  static final int MODES = 2;

  /** Setting this bit in every byte makes the two cases alike, and some other pairs with them. */
  static final long BLUR = 0x2020202020202020L;

  /** An odd multiplier whose product's top bits depend on every bit. */
  static final long MIX = 0x9e3779b97f4a7c15L;

  private static final long HIGH = 0x8080808080808080L;

  private Keys() {}

  static int lengthOf(Literal literal) {
    return Math.min(literal.bytes().length, LENGTH);
  }

  static long of(Literal literal) {
    long key = 0;
    for (int i = 0; i < lengthOf(literal); i++) {
      key = key >>> 8 | (long) literal.bytes()[i] << 56;
    }
    return key;
  }

  static int modeOf(Literal literal) {
    return literal.caseless() ? 1 : 0;
  }

  /**
   * What the last {@code length} of eight bytes are as a key of a case mode: in lower case if that
   * is caseless, and with their number in the lowest byte if they are fewer than eight.
   */
  static long exact(long bytes, int length, int mode) {
    return ((bytes | (lower(bytes) & -mode)) & -1L << (Long.SIZE - 8 * length)) | (length & 7);
  }

  /** A hash, best in its top bits, of the last {@code length} of eight bytes in either case. */
  static long hash(long bytes, int length) {
    return ((bytes | BLUR) >>> (Long.SIZE - 8 * length)) * MIX;
  }

  /** Eight bytes with each ASCII capital in lower case. */
  static long lower(long bytes) {
    long low = bytes & ~HIGH;
    long capitals = (low + 0x3f3f3f3f3f3f3f3fL) & ~(low + 0x2525252525252525L) & ~bytes & HIGH;
    return bytes | capitals >>> 2;
  }

  /** Bit i for each of the eight bytes from {@code at} that equals the byte before it. */
  static long repeats(byte[] bytes, int at) {
    long differ = Window.longAt(bytes, at) ^ Window.longAt(bytes, at - 1);
    long same = ~(((differ & ~HIGH) + ~HIGH) | differ) & HIGH;
    return (same * 0x0002040810204081L) >>> 56;
  }

  /** Whether the first {@code length} bytes are all the same. */
  static boolean isRun(byte[] bytes, int length) {
    return Arrays.equals(bytes, 0, length - 1, bytes, 1, length);
  }

  /** Just past the run of the byte at {@code from} in a sheet, or {@code most} if that is less. */
  static int endOfRun(byte[] bytes, int from, int most) {
    long run = (bytes[from] & 0xffL) * 0x0101010101010101L;
    int at = from;
    while (at < most && Window.longAt(bytes, at) == run) {
      at += Long.BYTES;
    }
    return Math.min(most, at + (Long.numberOfTrailingZeros(Window.longAt(bytes, at) ^ run) >>> 3));
  }

  /** The bits of an index into a table of at least {@code slots}, within bounds. */
  static int indexBits(long slots, int least, int most) {
    return Math.max(
        least, Math.min(most, Long.SIZE - Long.numberOfLeadingZeros(Math.max(slots - 1, 0))));
  }
}
