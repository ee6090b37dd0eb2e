package io.weir.engine.table;

import java.util.Arrays;
import java.util.Collection;

/** The 256 bytes in classes, numbered by their lowest byte: an alphabet compression table. */
final class Partition {
  private static final int SLOTS = 512;

  private final byte[] classOf = new byte[256];
  private final int size;

  /** Puts bytes with equal keys into one class. */
  Partition(int[] keys) {
    int[] firstBytePlusOne = new int[SLOTS];
    int classes = 0;
    for (int symbol = 0; symbol < 256; symbol++) {
      int slot = (keys[symbol] * 0x9e3779b1) >>> 23;
      while (firstBytePlusOne[slot] != 0 && keys[firstBytePlusOne[slot] - 1] != keys[symbol]) {
        slot = (slot + 1) % SLOTS;
      }
      if (firstBytePlusOne[slot] == 0) {
        firstBytePlusOne[slot] = symbol + 1;
        classOf[symbol] = (byte) classes++;
      } else {
        classOf[symbol] = classOf[firstBytePlusOne[slot] - 1];
      }
    }
    size = classes;
  }

  /** Algorithm 1: the fewest classes that keep apart all that any of the given partitions does. */
  static Partition common(Collection<Partition> partitions) {
    int[] keys = new int[256];
    Partition common = new Partition(keys);
    for (Partition partition : partitions) {
      for (int symbol = 0; symbol < 256; symbol++) {
        keys[symbol] = common.classOf(symbol) << 8 | partition.classOf(symbol);
      }
      common = new Partition(keys);
    }
    return common;
  }

  int size() {
    return size;
  }

  int classOf(int symbol) {
    return classOf[symbol] & 0xff;
  }

  /** The lowest byte of each class. */
  int[] members() {
    int[] members = new int[size];
    for (int symbol = 255; symbol >= 0; symbol--) {
      members[classOf(symbol)] = symbol;
    }
    return members;
  }

  /** Whether this keeps apart all bytes that the other does. */
  boolean refines(Partition other) {
    int[] members = members();
    for (int symbol = 0; symbol < 256; symbol++) {
      if (other.classOf[symbol] != other.classOf[members[classOf(symbol)]]) {
        return false;
      }
    }
    return true;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Partition that && Arrays.equals(classOf, that.classOf);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(classOf);
  }
}
