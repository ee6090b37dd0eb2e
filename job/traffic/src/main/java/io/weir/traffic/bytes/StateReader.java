package io.weir.traffic.bytes;

import static io.weir.traffic.bytes.Bytes.i32;
import static io.weir.traffic.bytes.Bytes.u8;

import java.util.Arrays;
import java.util.zip.CRC32C;

/** Reads what a {@link StateWriter} wrote. */
public final class StateReader {
  private final byte[] data;
  private int at = 1;

  /** Throws {@link IllegalArgumentException} for damaged bytes, or those of a later version. */
  public StateReader(byte[] data, int latestVersion) {
    this.data = data;
    int end = data.length - Integer.BYTES;
    CRC32C sum = new CRC32C();
    sum.update(data, 0, Math.max(end, 0));
    if (end < 1 || (int) sum.getValue() != i32(data, end)) {
      throw new IllegalArgumentException("a stored session is damaged");
    } else if (u8(data, 0) > latestVersion) {
      throw new IllegalArgumentException(
          "a stored session has version " + u8(data, 0) + ", which a later Weir wrote");
    }
  }

  public long number() {
    long zigzag = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = data[at++];
      zigzag |= (next & 0x7fL) << shift;
      if (next >= 0) {
        return zigzag >>> 1 ^ -(zigzag & 1);
      }
    }
  }

  public int integer() {
    return (int) number();
  }

  public boolean flag() {
    return data[at++] != 0;
  }

  public <T extends Enum<T>> T choice(T[] values) {
    return values[integer()];
  }

  public byte[] bytes() {
    int length = integer();
    at += length;
    return Arrays.copyOfRange(data, at - length, at);
  }

  public Buffer buffer() {
    return Buffer.of(bytes());
  }
}
