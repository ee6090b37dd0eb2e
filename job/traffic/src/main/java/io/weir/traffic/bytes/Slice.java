package io.weir.traffic.bytes;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Arrays;

/** The bytes {@code data[offset, offset + length)}. The array is shared and must not be changed. */
public record Slice(byte[] data, int offset, int length) {
  public static final Slice EMPTY = of(Bytes.NONE);

  public static Slice of(byte[] data) {
    return new Slice(data, 0, data.length);
  }

  public static Slice between(byte[] data, int from, int to) {
    return new Slice(data, from, to - from);
  }

  public int end() {
    return offset + length;
  }

  public byte[] toArray() {
    return Arrays.copyOfRange(data, offset, end());
  }

  /** Without white space at either end. */
  public Slice trim() {
    int from = offset;
    int to = end();
    while (from < to && Bytes.isSpace(data[from])) {
      from++;
    }
    while (from < to && Bytes.isSpace(data[to - 1])) {
      to--;
    }
    return between(data, from, to);
  }

  /** Whether the bytes begin with a lower-case text, in either case. */
  public boolean startsWith(String lowerCase) {
    return Bytes.startsWith(data, offset, end(), lowerCase);
  }

  /** Whether the bytes are a lower-case text, in either case. */
  public boolean is(String lowerCase) {
    return length == lowerCase.length() && startsWith(lowerCase);
  }

  /** The index in {@link #data} just past the first place of a lower-case text, or -1. */
  public int after(String lowerCase) {
    for (int at = offset; at + lowerCase.length() <= end(); at++) {
      if (Bytes.startsWith(data, at, end(), lowerCase)) {
        return at + lowerCase.length();
      }
    }
    return -1;
  }

  /** One character for each byte. */
  @Override
  public String toString() {
    return new String(data, offset, length, ISO_8859_1);
  }
}
