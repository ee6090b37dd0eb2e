package io.weir.engine.codec;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Reads what {@link Output} wrote; every fault is a {@link FormatException}. */
public final class Input {
  private final byte[] buffer;
  private final int end;
  private int at;

  private Input(byte[] buffer, int end) {
    this.buffer = buffer;
    this.end = end;
  }

  /** Opens bytes that were sealed with the same seed. */
  public static Input open(byte[] sealed, int seed) {
    int end = sealed.length - Integer.BYTES;
    if (end < 0 || ByteBuffer.wrap(sealed).getInt(end) != (Output.checksum(sealed, end) ^ seed)) {
      throw new FormatException("the checksum does not match");
    }
    return new Input(sealed, end);
  }

  /** The checksum of the whole content, as {@link Output#checksum} gave it. */
  public int checksum(int seed) {
    return ByteBuffer.wrap(buffer).getInt(end) ^ seed;
  }

  public long number() {
    long value = 0;
    for (int shift = 0; shift < Long.SIZE && at < end; shift += 7) {
      byte next = buffer[at++];
      value |= (next & 0x7fL) << shift;
      if (next >= 0) {
        return (value >>> 1) ^ -(value & 1);
      }
    }
    throw new FormatException("a number is cut off");
  }

  public int integer() {
    long value = number();
    if (value != (int) value) {
      throw new FormatException("a number is out of range");
    }
    return (int) value;
  }

  public boolean flag() {
    return number() != 0;
  }

  public String text() {
    return new String(bytes(), StandardCharsets.UTF_8);
  }

  public byte[] bytes() {
    byte[] values = new byte[count(Byte.BYTES)];
    take(values.length).get(values);
    return values;
  }

  public char[] chars() {
    char[] values = new char[count(Character.BYTES)];
    take(values.length * Character.BYTES).asCharBuffer().get(values);
    return values;
  }

  public int[] ints() {
    int[] values = new int[count(Integer.BYTES)];
    take(values.length * Integer.BYTES).asIntBuffer().get(values);
    return values;
  }

  public long[] longs() {
    long[] values = new long[count(Long.BYTES)];
    take(values.length * Long.BYTES).asLongBuffer().get(values);
    return values;
  }

  public <T> List<T> list(Function<Input, T> reader) {
    List<T> values = new ArrayList<>();
    for (int left = count(1); left > 0; left--) {
      values.add(reader.apply(this));
    }
    return List.copyOf(values);
  }

  /** A count of elements of at least {@code width} bytes each, which must all still be there. */
  public int count(int width) {
    long count = number();
    if (count < 0 || count > (end - at) / width) {
      throw new FormatException("an array is cut off");
    }
    return (int) count;
  }

  private ByteBuffer take(int bytes) {
    at += bytes;
    return ByteBuffer.wrap(buffer, at - bytes, bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
