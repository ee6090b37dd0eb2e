package io.weir.engine.literal;

import io.weir.engine.codec.Input;
import io.weir.engine.codec.Output;

/**
 * The exact {@link Keys}, hashed without regard to case. It stands for the automaton's first eight
 * levels, as the paper's pointer compression does for two: such a state is named by the last bytes
 * of input, so it needs no storing.
 *
 * @param slots open addressing, three ints each: the key's low half, its high half, and a word of
 *     the value (28 bits), whether it is caseless (1) and its length less one (3); 0 when empty
 */
record KeyTable(int[] slots) {
  static final int MAX_VALUE = (1 << 28) - 1;

  private static final int INTS = 3;
  private static final int CASELESS = 8;

  static KeyTable forKeys(int count) {
    return new KeyTable(
        new int[INTS * (count + Math.min(count, Math.max(count / 2, 1 << 16)) + 1)]);
  }

  /** Adds a key with a value above zero. */
  void put(Literal literal, int value) {
    long key = Keys.of(literal);
    int length = Keys.lengthOf(literal);
    int slot = home(key, length);
    while (slots[slot + 2] != 0) {
      slot = after(slot);
    }
    slots[slot] = (int) key;
    slots[slot + 1] = (int) (key >>> 32);
    slots[slot + 2] = value << 4 | (literal.caseless() ? CASELESS : 0) | (length - 1);
  }

  /**
   * The values of the keys of one length that eight bytes end with: the case-sensitive one's in the
   * low half, the caseless one's in the high half, 0 where there is none.
   */
  long find(long bytes, int length) {
    long exact = Keys.last(bytes, length);
    long lowered = Keys.lower(exact);
    long values = 0;
    for (int slot = home(bytes, length); slots[slot + 2] != 0; slot = after(slot)) {
      long key = (slots[slot] & 0xffffffffL) | (long) slots[slot + 1] << 32;
      int word = slots[slot + 2];
      boolean caseless = (word & CASELESS) != 0;
      if (key == (caseless ? lowered : exact) && (word & 7) == length - 1) {
        values |= (long) (word >>> 4) << (caseless ? 32 : 0);
      }
    }
    return values;
  }

  private int home(long bytes, int length) {
    return INTS * (int) (((Keys.hash(bytes, length) >>> 32) * (slots.length / INTS)) >>> 32);
  }

  private int after(int slot) {
    return slot + INTS == slots.length ? 0 : slot + INTS;
  }

  long sizeInBytes() {
    return 4L * slots.length;
  }

  void write(Output out) {
    out.ints(slots);
  }

  static KeyTable read(Input in) {
    return new KeyTable(in.ints());
  }
}
