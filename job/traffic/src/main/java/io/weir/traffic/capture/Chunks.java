package io.weir.traffic.capture;

import static io.weir.traffic.bytes.Bytes.i32;
import static io.weir.traffic.bytes.Bytes.i64;
import static io.weir.traffic.bytes.Bytes.u16;

import io.weir.traffic.bytes.Bytes;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;

/**
 * A window on a stream. Packets point into its arrays for as long as they like, so it moves on to a
 * new array where another reader would overwrite the old one.
 */
final class Chunks {
  /** Small enough to be an ordinary young object for every collector. */
  private static final int CHUNK = 1 << 17;

  private final InputStream in;
  private int limit;

  byte[] data = Bytes.NONE;
  int at;
  boolean littleEndian;

  Chunks(InputStream in) {
    this.in = in;
  }

  int buffered() {
    return limit - at;
  }

  /** Brings the next bytes into the window; false if the stream ended cleanly before them. */
  boolean tryNeed(int count) throws IOException {
    while (limit - at < count) {
      if (limit == data.length) {
        // Grows with what has arrived, not with what a length field claims.
        byte[] next = new byte[Math.max(CHUNK, Math.min(count, 2 * buffered()))];
        System.arraycopy(data, at, next, 0, buffered());
        limit = buffered();
        at = 0;
        data = next;
      }
      int read = read();
      if (read < 0 && limit == at) {
        return false;
      } else if (read < 0) {
        throw new CutOffException();
      }
      limit += read;
    }
    return true;
  }

  private int read() throws IOException {
    try {
      return in.read(data, limit, data.length - limit);
    } catch (EOFException e) {
      CutOffException cut = new CutOffException();
      cut.initCause(e);
      throw cut;
    }
  }

  void need(int count) throws IOException {
    if (!tryNeed(count)) {
      throw new CutOffException();
    }
  }

  void skip(long count) throws IOException {
    for (long left = count; left > 0; ) {
      need(1);
      int step = (int) Math.min(left, buffered());
      at += step;
      left -= step;
    }
  }

  /** These three read in the file's byte order, at a distance from the window's start. */
  int shortAt(int distance) {
    int value = u16(data, at + distance);
    return littleEndian ? Integer.reverseBytes(value) >>> 16 : value;
  }

  long intAt(int distance) {
    int value = i32(data, at + distance);
    return Integer.toUnsignedLong(littleEndian ? Integer.reverseBytes(value) : value);
  }

  long longAt(int distance) {
    long value = i64(data, at + distance);
    return littleEndian ? Long.reverseBytes(value) : value;
  }
}
