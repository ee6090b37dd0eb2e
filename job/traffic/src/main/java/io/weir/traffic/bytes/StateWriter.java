package io.weir.traffic.bytes;

import java.nio.ByteBuffer;
import java.util.zip.CRC32C;

/** Writes a stored form: a version byte, fields, and a CRC-32C of both. */
public final class StateWriter {
  private final Buffer out = new Buffer();

  public StateWriter(int version) {
    out.reserve(128);
    out.append(version);
  }

  /** Zigzag, seven bits to a byte. */
  public StateWriter number(long value) {
    long rest = value << 1 ^ value >> 63;
    for (; rest >>> 7 != 0; rest >>>= 7) {
      out.append((int) rest | 0x80);
    }
    out.append((int) rest);
    return this;
  }

  public StateWriter flag(boolean value) {
    out.append(value ? 1 : 0);
    return this;
  }

  /** By ordinal, so the constants of a stored enum keep their order. */
  @SuppressWarnings("EnumOrdinal")
  public StateWriter choice(Enum<?> value) {
    return number(value.ordinal());
  }

  public StateWriter bytes(Slice value) {
    number(value.length());
    out.append(value);
    return this;
  }

  public byte[] finish() {
    Slice fields = out.slice();
    CRC32C sum = new CRC32C();
    sum.update(fields.data(), 0, fields.length());
    return ByteBuffer.allocate(fields.length() + Integer.BYTES)
        .put(fields.data(), 0, fields.length())
        .putInt((int) sum.getValue())
        .array();
  }
}
