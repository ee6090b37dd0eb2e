package io.weir.flink.wire;

import io.weir.rules.model.Endpoints;
import java.io.IOException;
import java.util.Arrays;
import org.apache.avro.io.BinaryData;
import org.apache.avro.io.BinaryEncoder;
import org.jspecify.annotations.Nullable;

/** An Avro encoder straight into an array, for the records that are written by the million. */
final class AvroBuffer extends BinaryEncoder {
  private static final int LONGEST_NUMBER = 10;

  private byte[] bytes;
  private int size;

  /** A buffer that starts with a record's header. */
  AvroBuffer(byte[] header, int capacity) {
    bytes = Arrays.copyOf(header, capacity);
    size = header.length;
  }

  /** The record, completed by some more bytes. */
  byte[] finish(byte[] tail, int offset, int length) {
    byte[] record = Arrays.copyOf(bytes, size + length);
    System.arraycopy(tail, offset, record, size, length);
    return record;
  }

  byte[] finish() {
    return Arrays.copyOf(bytes, size);
  }

  private void makeRoom(int more) {
    if (more > bytes.length - size) {
      bytes = Arrays.copyOf(bytes, 2 * size + more);
    }
  }

  /** Writes a union of null and string. */
  void writeOptional(@Nullable String text) throws IOException {
    writeIndex(text == null ? 0 : 1);
    if (text != null) {
      writeString(text);
    }
  }

  /** Writes a union of null and the record of endpoints that payloads and alerts have in common. */
  void writeEndpoints(@Nullable Endpoints endpoints) throws IOException {
    writeIndex(endpoints == null ? 0 : 1);
    if (endpoints != null) {
      writeString(endpoints.sourceIp());
      writeInt(endpoints.sourcePort());
      writeString(endpoints.destinationIp());
      writeInt(endpoints.destinationPort());
      writeInt(endpoints.protocol());
    }
  }

  @Override
  public void writeLong(long value) {
    makeRoom(LONGEST_NUMBER);
    size += BinaryData.encodeLong(value, bytes, size);
  }

  @Override
  public void writeInt(int value) {
    writeLong(value);
  }

  @Override
  public void writeBoolean(boolean value) {
    makeRoom(1);
    size += BinaryData.encodeBoolean(value, bytes, size);
  }

  @Override
  public void writeFloat(float value) {
    makeRoom(Float.BYTES);
    size += BinaryData.encodeFloat(value, bytes, size);
  }

  @Override
  public void writeDouble(double value) {
    makeRoom(Double.BYTES);
    size += BinaryData.encodeDouble(value, bytes, size);
  }

  @Override
  public void writeFixed(byte[] from, int offset, int length) {
    makeRoom(length);
    System.arraycopy(from, offset, bytes, size, length);
    size += length;
  }

  @Override
  protected void writeZero() {
    writeLong(0);
  }

  @Override
  public int bytesBuffered() {
    return size;
  }

  @Override
  public void flush() {}
}
