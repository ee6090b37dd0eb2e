package io.weir.engine.literal;

import io.weir.engine.codec.Input;
import io.weir.engine.codec.Output;

/**
 * The exact {@link Keys}, hashed without regard to case. It stands for the automaton's first eight
 * levels, as the paper's pointer compression does for two: such a state is named by the last bytes
 * of input, so it needs no storing.
 *
 * @param slots open addressing, three ints each: the key's low half, its high half, and a word of
 *     the value (27 bits), whether a key that may differ only in case follows (1), whether it is
 *     caseless (1) and its length less one (3); 0 when empty
 */
record KeyTable(int[] slots) {
  static final int MAX_VALUE = (1 << 27) - 1;

  private static final int INTS = 3;
  private static final int CASELESS = 8;
  private static final int KIN_FOLLOWS = 16;

  static KeyTable forKeys(int count) {
    return new KeyTable(
        new int[INTS * (count + Math.min(count, Math.max(count / 2, 1 << 16)) + 1)]);
  }

  /** Adds a key with a value above zero. */
  void put(Literal literal, int value) {
    long key = Keys.of(literal);
    int length = Keys.lengthOf(literal);
    int slot = home(key, length);
    for (; slots[slot + 2] != 0; slot = after(slot)) {
      slots[slot + 2] |= isKin(slot, key, length) ? KIN_FOLLOWS : 0;
    }
    slots[slot] = (int) key;
    slots[slot + 1] = (int) (key >>> 32);
    slots[slot + 2] = value << 5 | (literal.caseless() ? CASELESS : 0) | (length - 1);
  }

  /**
   * The values of the keys of one length that eight bytes end with: the case-sensitive one's in the
   * low half, the caseless one's in the high half, 0 where there is none.
   */
  long find(long bytes, int length) {
    long exact = Keys.last(bytes, length);
    long values = 0;
    for (int slot = home(bytes, length); slots[slot + 2] != 0; slot = after(slot)) {
      if (isKin(slot, exact, length)) {
        // Which case mode a key has cannot be predicted, so that is settled by arithmetic.
        int word = slots[slot + 2];
        long caseless = -(word >>> 3 & 1L);
        long differ = keyAt(slot) ^ (exact | (Keys.lower(exact) & caseless));
        long equal = ((differ - 1) & ~differ) >> 63;
        values |= ((word >>> 5) & equal) << (caseless & 32);
        if ((word & KIN_FOLLOWS) == 0) {
          break;
        }
      }
    }
    return values;
  }

  private boolean isKin(int slot, long key, int length) {
    return (((keyAt(slot) ^ key) & ~Keys.BLUR) | ((slots[slot + 2] & 7) ^ (length - 1))) == 0;
  }

  private long keyAt(int slot) {
    return (slots[slot] & 0xffffffffL) | (long) slots[slot + 1] << 32;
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
