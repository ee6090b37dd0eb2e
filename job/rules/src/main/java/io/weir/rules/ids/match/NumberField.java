package io.weir.rules.ids.match;

import io.weir.traffic.bytes.Bytes;

/**
 * Where and how a {@code byte_} keyword reads a number from the buffer.
 *
 * @param radix of a number in text, 0 where its prefix decides as in C; {@link #BINARY} otherwise
 * @param mask the bits to keep, which are then shifted down to the lowest
 */
public record NumberField(
    Operand size, Operand offset, boolean relative, boolean littleEndian, int radix, long mask) {

  public static final int BINARY = -1;

  /** Whether it is a number in text of size 0, which stands for as many digits as there are. */
  boolean isOpenEnded() {
    return radix != BINARY && !size.isVariable() && size.constant() == 0;
  }

  /** Leaves the value in the walk, and gives the index just past it; -1 if there is none. */
  int read(Walk walk, int cursor) {
    long from = (relative ? cursor : walk.begin) + offset.distance(walk);
    long to = isOpenEnded() ? Math.max(from, walk.end) : from + size.length(walk);
    if (from < walk.begin || to > walk.end || (radix == BINARY && to - from > Long.BYTES)) {
      return -1;
    }
    int end =
        radix == BINARY ? binary(walk, (int) from, (int) to) : text(walk, (int) from, (int) to);
    walk.number = (walk.number & mask) >>> Long.numberOfTrailingZeros(mask);
    return end;
  }

  private int binary(Walk walk, int from, int to) {
    long value = 0;
    for (int i = 0; i < to - from; i++) {
      value = value << Byte.SIZE | Bytes.u8(walk.data, littleEndian ? to - 1 - i : from + i);
    }
    walk.number = value;
    return to;
  }

  /** As C's {@code strtoull} reads: spaces, a sign, a prefix, and then at least one digit. */
  private int text(Walk walk, int from, int to) {
    byte[] data = walk.data;
    int at = from;
    while (at < to && Bytes.isSpace(data[at])) {
      at++;
    }
    boolean negative = at < to && data[at] == '-';
    if (negative || (at < to && data[at] == '+')) {
      at++;
    }
    int base = radix;
    boolean prefixed =
        at + 2 < to && Bytes.startsWith(data, at, to, "0x") && Bytes.hexDigit(data[at + 2]) >= 0;
    if (prefixed && (base == 0 || base == 16)) {
      base = 16;
      at += 2;
    } else if (base == 0) {
      base = at < to && data[at] == '0' ? 8 : 10;
    }
    int first = at;
    long value = 0;
    for (; at < to; at++) {
      int digit = Bytes.hexDigit(data[at]);
      if (digit < 0 || digit >= base) {
        break;
      } else if (Long.compareUnsigned(value, Long.divideUnsigned(-1L - digit, base)) > 0) {
        return -1;
      }
      value = value * base + digit;
    }
    walk.charge(at - from);
    walk.number = negative ? -value : value;
    return at == first ? -1 : at;
  }
}
