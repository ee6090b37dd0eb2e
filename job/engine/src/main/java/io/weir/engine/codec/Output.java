package io.weir.engine.codec;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.zip.CRC32C;

/** Writes numbers as zigzag varints and arrays as a length and little-endian elements. */
public final class Output {
  private byte[] buffer = new byte[64];
  private int size;

  public void number(long value) {
    reserve(10);
    long rest = (value << 1) ^ (value >> 63);
    while ((rest & ~0x7fL) != 0) {
      buffer[size++] = (byte) (rest | 0x80);
      rest >>>= 7;
    }
    buffer[size++] = (byte) rest;
  }

  public void flag(boolean value) {
    number(value ? 1 : 0);
  }

  public void text(String value) {
    bytes(value.getBytes(StandardCharsets.UTF_8));
  }

  public void bytes(byte[] values) {
    bytes(values, 0, values.length);
  }

  public void bytes(byte[] values, int from, int length) {
    array(length, Byte.BYTES).put(values, from, length);
  }

  public void chars(char[] values) {
    array(values.length, Character.BYTES).asCharBuffer().put(values);
  }

  public void ints(int[] values) {
    array(values.length, Integer.BYTES).asIntBuffer().put(values);
  }

  public void longs(long[] values) {
    array(values.length, Long.BYTES).asLongBuffer().put(values);
  }

  public <T> void list(List<T> values, BiConsumer<T, Output> writer) {
    number(values.size());
    values.forEach(value -> writer.accept(value, this));
  }

  /** All that was written, then a checksum that {@link Input#open} accepts with this seed alone. */
  public byte[] seal(int seed) {
    byte[] sealed = Arrays.copyOf(buffer, size + Integer.BYTES);
    ByteBuffer.wrap(sealed).putInt(size, checksum(buffer, size) ^ seed);
    return sealed;
  }

  /** The checksum of what was written so far. */
  public int checksum() {
    return checksum(buffer, size);
  }

  static int checksum(byte[] bytes, int length) {
    CRC32C crc = new CRC32C();
    crc.update(bytes, 0, length);
    return (int) crc.getValue();
  }

  private ByteBuffer array(int length, int width) {
    number(length);
    int bytes = Math.multiplyExact(length, width);
    reserve(bytes);
    size += bytes;
    return ByteBuffer.wrap(buffer, size - bytes, bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  private void reserve(int more) {
    if (buffer.length - size < more) {
      buffer = Arrays.copyOf(buffer, Math.addExact(size, Math.max(more, size / 2)));
    }
  }
}
