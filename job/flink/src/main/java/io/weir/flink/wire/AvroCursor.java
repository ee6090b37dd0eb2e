package io.weir.flink.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/** Reads Avro's primitives from an array, checking every length and copying no bytes field. */
final class AvroCursor {
  /** Names go into alerts and state keys, so they are bounded. */
  static final int LONGEST_NAME = 4096;

  private final byte[] bytes;
  private int position;

  AvroCursor(byte[] bytes, int position) {
    this.bytes = bytes;
    this.position = position;
  }

  long readLong() {
    long zigzag = 0;
    for (int shift = 0; shift < Long.SIZE; shift += 7) {
      int b = bytes[skip(1)];
      zigzag |= (b & 0x7FL) << shift;
      if (b >= 0) {
        return (zigzag >>> 1) ^ -(zigzag & 1);
      }
    }
    throw damaged();
  }

  /** An int that must lie from {@code least} to {@code most}. */
  int readInt(int least, int most, String name) {
    return (int) readLong(least, most, name);
  }

  long readLong(long least, long most, String name) {
    long value = readLong();
    if (value < least || value > most) {
      throw new MalformedRecordException(
          name + " is " + value + ", not from " + least + " to " + most);
    }
    return value;
  }

  boolean readBoolean() {
    return bytes[skip(1)] != 0;
  }

  double readDouble() {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getDouble(skip(Double.BYTES));
  }

  /** Reads the branch of a union of null and one other type. */
  boolean present() {
    return readInt(0, 1, "a union's branch") == 1;
  }

  String readName() {
    int length = readInt(0, LONGEST_NAME, "the length of a name");
    return length == 0 ? "" : new String(bytes, skip(length), length, UTF_8);
  }

  @Nullable String readOptionalName() {
    return present() ? readName() : null;
  }

  /** Passes a bytes field that ends the record, and gives the offset of its content. */
  int readTail() {
    if (readLong() != bytes.length - position) {
      throw damaged();
    }
    return position;
  }

  /** Passes so many bytes, and gives the offset of the first. */
  int skip(int length) {
    if (length > bytes.length - position) {
      throw damaged();
    }
    position += length;
    return position - length;
  }

  private static MalformedRecordException damaged() {
    return new MalformedRecordException("the Avro PayloadRecord is cut off or damaged");
  }
}
