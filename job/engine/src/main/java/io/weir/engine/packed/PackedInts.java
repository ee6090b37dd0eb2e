package io.weir.engine.packed;

import io.weir.engine.codec.Input;
import io.weir.engine.codec.Output;
import java.util.Arrays;

/** An immutable array of numbers of zero or more, each as wide as the largest needs. */
public final class PackedInts {
  private final byte[] bits;
  private final int width;

  private PackedInts(byte[] bits, int width) {
    this.bits = bits;
    this.width = width;
  }

  public static PackedInts of(int[] values) {
    int width = Bits.width(Arrays.stream(values).max().orElse(0));
    byte[] bits = Bits.allocate((long) width * values.length);
    long position = 0;
    for (int value : values) {
      position = Bits.put(bits, position, width, value);
    }
    return new PackedInts(bits, width);
  }

  public static PackedInts read(Input in) {
    return new PackedInts(in.bytes(), in.integer());
  }

  public int get(int index) {
    return Bits.get(bits, (long) index * width, width);
  }

  public long sizeInBytes() {
    return bits.length;
  }

  public void write(Output out) {
    out.bytes(bits);
    out.number(width);
  }
}
