package io.weir.traffic.tls;

import static io.weir.traffic.bytes.Bytes.u8;

import io.weir.traffic.bytes.Slice;

/** Reads TLS's numbers and vectors. Past the end it gives zeros and empty vectors, and notes it. */
final class Cursor {
  private final byte[] data;
  private final int end;
  private int at;
  private boolean isOverrun;

  Cursor(Slice bytes) {
    data = bytes.data();
    at = bytes.offset();
    end = bytes.end();
  }

  boolean hasMore() {
    return at < end;
  }

  boolean isOverrun() {
    return isOverrun;
  }

  int number(int size) {
    Slice bytes = take(size);
    int value = 0;
    for (int i = bytes.offset(); i < bytes.end() && bytes.length() == size; i++) {
      value = value << 8 | u8(data, i);
    }
    return value;
  }

  /** So many bytes, or as many as there are. */
  Slice take(int length) {
    int from = at;
    isOverrun |= length < 0 || length > end - at;
    at = length < 0 || length > end - at ? end : at + length;
    return Slice.between(data, from, at);
  }

  /** Bytes that follow their length, which has so many bytes itself. */
  Slice vector(int lengthSize) {
    return take(number(lengthSize));
  }

  /** The content of the next DER element, whatever its tag. */
  Slice element() {
    number(1);
    int length = number(1);
    return take(length < 0x80 ? length : number(length & 0x7f));
  }

  /** The next byte, without passing it; -1 at the end. */
  int peek() {
    return at < end ? u8(data, at) : -1;
  }
}
