package io.weir.traffic.bytes;

import java.util.Arrays;

/** Bytes that are gathered. What has been appended never changes, so slices of it stay true. */
public final class Buffer {
  private byte[] data = Bytes.NONE;
  private int size;

  public static Buffer of(byte[] owned) {
    Buffer buffer = new Buffer();
    buffer.data = owned;
    buffer.size = owned.length;
    return buffer;
  }

  public int size() {
    return size;
  }

  public Slice slice() {
    return new Slice(data, 0, size);
  }

  /** Gives the bytes, and starts afresh in another array. */
  public Slice take() {
    Slice all = slice();
    data = Bytes.NONE;
    size = 0;
    return all;
  }

  /** Makes room for so many more bytes. */
  public void reserve(int more) {
    if (more > data.length - size) {
      data = Arrays.copyOf(data, Math.max(size + more, 2 * size));
    }
  }

  public Buffer append(byte[] from, int begin, int end) {
    reserve(end - begin);
    System.arraycopy(from, begin, data, size, end - begin);
    size += end - begin;
    return this;
  }

  public Buffer append(Slice slice) {
    return append(slice.data(), slice.offset(), slice.end());
  }

  public Buffer append(int oneByte) {
    reserve(1);
    data[size++] = (byte) oneByte;
    return this;
  }

  /** One byte for each character. */
  public Buffer append(String text) {
    reserve(text.length());
    for (int i = 0; i < text.length(); i++) {
      data[size++] = (byte) text.charAt(i);
    }
    return this;
  }

  /** Appends no more than makes the size {@code wanted}; gives the index after what it took. */
  public int fill(int wanted, byte[] from, int begin, int end) {
    int stop = begin + Math.max(0, Math.min(end - begin, wanted - size));
    append(from, begin, stop);
    return stop;
  }
}
