package io.weir.traffic.bytes;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Reads numbers in network byte order, and searches ranges of arrays. Shifts are as fast as a view
 * handle once compiled, and far faster until then.
 */
public final class Bytes {
  public static final byte[] NONE = {};

  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long ONES = 0x0101010101010101L;

  private Bytes() {}

  public static int u8(byte[] data, int at) {
    return data[at] & 0xff;
  }

  public static int u16(byte[] data, int at) {
    return (data[at] & 0xff) << 8 | (data[at + 1] & 0xff);
  }

  public static int u24(byte[] data, int at) {
    return u8(data, at) << 16 | u16(data, at + 1);
  }

  public static int i32(byte[] data, int at) {
    return data[at] << 24
        | (data[at + 1] & 0xff) << 16
        | (data[at + 2] & 0xff) << 8
        | (data[at + 3] & 0xff);
  }

  public static long u32(byte[] data, int at) {
    return Integer.toUnsignedLong(i32(data, at));
  }

  public static long i64(byte[] data, int at) {
    return (long) i32(data, at) << 32 | u32(data, at + 4);
  }

  /** One byte for each character. */
  public static byte[] ascii(String text) {
    return text.getBytes(ISO_8859_1);
  }

  /** The first index of a byte in {@code [from, to)}, or -1. Looks at eight bytes a step. */
  public static int indexOf(byte[] data, int from, int to, int wanted) {
    int at = from;
    for (long spread = ONES * wanted; at <= to - Long.BYTES; at += Long.BYTES) {
      long word = (long) WORDS.get(data, at) ^ spread;
      long zeros = (word - ONES) & ~word & ONES << 7;
      if (zeros != 0) {
        return at + (Long.numberOfTrailingZeros(zeros) >>> 3);
      }
    }
    for (; at < to; at++) {
      if (data[at] == (byte) wanted) {
        return at;
      }
    }
    return -1;
  }

  /** The first index of a non-empty sequence within {@code [from, to)}, or -1. */
  public static int indexOf(byte[] data, int from, int to, byte[] wanted) {
    int last = to - wanted.length;
    for (int at = from; (at = indexOf(data, at, last + 1, wanted[0] & 0xff)) >= 0; at++) {
      if (Arrays.equals(data, at, at + wanted.length, wanted, 0, wanted.length)) {
        return at;
      }
    }
    return -1;
  }

  /** Whether {@code [from, to)} begins with a lower-case text, in either case. */
  public static boolean startsWith(byte[] data, int from, int to, String lowerCase) {
    if (to - from < lowerCase.length()) {
      return false;
    }
    for (int i = 0; i < lowerCase.length(); i++) {
      if (lower(data[from + i]) != lowerCase.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  public static int lower(byte b) {
    return b >= 'A' && b <= 'Z' ? b + ('a' - 'A') : b & 0xff;
  }

  /** The value of a hexadecimal digit, or -1. */
  public static int hexDigit(byte b) {
    int c = lower(b);
    return c >= '0' && c <= '9' ? c - '0' : c >= 'a' && c <= 'f' ? c - 'a' + 10 : -1;
  }

  /** The value of the two hexadecimal digits at an index, or -1. */
  public static int hexPair(byte[] data, int at, int end) {
    return at + 2 > end ? -1 : Math.max(-1, hexDigit(data[at]) << 4 | hexDigit(data[at + 1]));
  }

  /** Whether a byte is a space, or a control from tab to carriage return. */
  public static boolean isSpace(byte b) {
    return b == ' ' || (b >= '\t' && b <= '\r');
  }
}
