package io.weir.engine.literal;

/**
 * The edges of a {@link Trie} that do not lead to the next state.
 *
 * @param slots open addressing: the source (28 bits), the byte (8) and the target (28); 0 when
 *     empty
 */
record Branches(long[] slots) {
  private static final int TARGET_BITS = 28;

  static Branches forEdges(int count) {
    return new Branches(new long[1 << Keys.indexBits(count + count / 2 + 1L, 1, 30)]);
  }

  static long edge(int source, int symbol, int target) {
    return ((long) source << 8 | symbol) << TARGET_BITS | target;
  }

  static int source(long edge) {
    return (int) (edge >>> (TARGET_BITS + 8));
  }

  void put(long edge) {
    int slot = home(edge >>> TARGET_BITS);
    while (slots[slot] != 0) {
      slot = (slot + 1) & (slots.length - 1);
    }
    slots[slot] = edge;
  }

  /** Where a byte leads from a state, or 0. */
  int target(int source, int symbol) {
    long key = (long) source << 8 | symbol;
    for (int slot = home(key); ; slot = (slot + 1) & (slots.length - 1)) {
      long edge = slots[slot];
      if (edge == 0 || edge >>> TARGET_BITS == key) {
        return (int) edge & KeyTable.MAX_VALUE;
      }
    }
  }

  private int home(long key) {
    return (int) ((key * Keys.MIX) >>> 32) & (slots.length - 1);
  }
}
