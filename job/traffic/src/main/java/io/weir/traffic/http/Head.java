package io.weir.traffic.http;

import io.weir.traffic.bytes.Bytes;
import io.weir.traffic.bytes.Slice;
import io.weir.traffic.mime.Headers;
import io.weir.traffic.mime.Lines;
import org.jspecify.annotations.Nullable;

/** A message's first line and, once they are complete, its headers. */
final class Head {
  static final Head NONE = new Head(Slice.EMPTY);

  private final Slice bytes;
  private final Slice line;
  private final Slice block;

  /** The line's three parts; the last runs to its end. */
  final Slice first;

  final Slice second;
  final Slice third;

  private @Nullable Headers headers;

  /** The bytes must never change. */
  Head(Slice bytes) {
    this.bytes = bytes;
    byte[] data = bytes.data();
    int feed = Bytes.indexOf(data, bytes.offset(), bytes.end(), '\n');
    block = Slice.between(data, feed < 0 ? bytes.end() : feed + 1, bytes.end());
    line = Lines.withoutEnd(Slice.between(data, bytes.offset(), block.offset()));
    first = Slice.between(data, line.offset(), next(line.offset(), true));
    int from = next(first.end(), false);
    int space = Bytes.indexOf(data, from, line.end(), ' ');
    second = Slice.between(data, from, space < 0 ? next(from, true) : space);
    third = Slice.between(data, next(second.end(), false), line.end());
  }

  private int next(int from, boolean space) {
    int at = from;
    while (at < line.end() && Bytes.isSpace(line.data()[at]) != space) {
      at++;
    }
    return at;
  }

  Slice bytes() {
    return bytes;
  }

  Slice line() {
    return line;
  }

  /** The header lines as they were sent, with the empty one. */
  Slice block() {
    return block;
  }

  Headers headers() {
    if (headers == null) {
      headers = new Headers(block);
    }
    return headers;
  }

  /** Of a response; -1 if it is no number. */
  long status() {
    return number(second, 10);
  }

  /** The first run of digits, or -1. */
  static long number(Slice text, int radix) {
    long value = -1;
    for (int at = text.offset(); at < text.end(); at++) {
      int digit = Bytes.hexDigit(text.data()[at]);
      if (digit >= 0 && digit < radix) {
        value = Math.min(Math.max(value, 0) * radix + digit, 1L << 56);
      } else if (value >= 0 || (radix == 16 && !Bytes.isSpace(text.data()[at]))) {
        break;
      }
    }
    return value;
  }
}
