package io.weir.rules.ids.match;

import io.weir.traffic.bytes.Bytes;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Bytes to search for. The search tests the first and the last of them at eight places a step. */
public final class Needle {
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long ONES = 0x0101010101010101L;
  static final int CASE_BIT = 0x20;

  /** In lower case if {@code caseless}. */
  private final byte[] bytes;

  private final boolean caseless;

  /** Takes at least one byte. */
  public Needle(byte[] text, boolean caseless) {
    this.bytes = text.clone();
    this.caseless = caseless;
    for (int i = 0; caseless && i < bytes.length; i++) {
      bytes[i] = (byte) Bytes.lower(bytes[i]);
    }
  }

  public byte[] bytes() {
    return bytes.clone();
  }

  public int length() {
    return bytes.length;
  }

  public boolean isCaseless() {
    return caseless;
  }

  /** The first place within {@code [from, to)}, or -1. */
  int find(byte[] data, int from, int to) {
    int tail = bytes.length - 1;
    long fold = caseless ? ONES * CASE_BIT : 0;
    long first = ONES * (bytes[0] & 0xff) | fold;
    long last = ONES * (bytes[tail] & 0xff) | fold;
    int at = from;
    for (; at <= to - tail - Long.BYTES; at += Long.BYTES) {
      long differs =
          (((long) WORDS.get(data, at) | fold) ^ first)
              | (((long) WORDS.get(data, at + tail) | fold) ^ last);
      for (long likely = (differs - ONES) & ~differs & (ONES << 7);
          likely != 0;
          likely &= likely - 1) {
        int place = at + (Long.numberOfTrailingZeros(likely) >>> 3);
        if (isAt(data, place)) {
          return place;
        }
      }
    }
    for (; at < to - tail; at++) {
      if (isAt(data, at)) {
        return at;
      }
    }
    return -1;
  }

  boolean isAt(byte[] data, int place) {
    for (int i = 0; i < bytes.length; i++) {
      byte found = data[place + i];
      if (found != bytes[i] && !(caseless && (byte) Bytes.lower(found) == bytes[i])) {
        return false;
      }
    }
    return true;
  }
}
