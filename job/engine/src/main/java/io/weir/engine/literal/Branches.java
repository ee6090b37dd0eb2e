package io.weir.engine.literal;

import io.weir.engine.codec.Input;
import io.weir.engine.codec.Output;
import java.util.Arrays;

/**
 * The edges of a {@link Trie} that do not lead to the next state.
 *
 * @param slots each edge in its slot: the source (28 bits), the byte (8) and the target (28)
 */
record Branches(PerfectHash hash, long[] slots) {
  private static final int TARGET_BITS = 28;

  static Branches of(long[] edges) {
    PerfectHash hash =
        PerfectHash.of(Arrays.stream(edges).map(edge -> edge >>> TARGET_BITS).toArray());
    long[] slots = new long[hash.slots()];
    for (long edge : edges) {
      slots[hash.slotOf(edge >>> TARGET_BITS)] = edge;
    }
    return new Branches(hash, slots);
  }

  static long edge(int source, int symbol, int target) {
    return ((long) source << 8 | symbol) << TARGET_BITS | target;
  }

  static int source(long edge) {
    return (int) (edge >>> (TARGET_BITS + 8));
  }

  /** Where a byte leads from a state, or 0. */
  int target(int source, int symbol) {
    long key = (long) source << 8 | symbol;
    long edge = slots[hash.slotOf(key)];
    return (int) (edge & (((edge >>> TARGET_BITS ^ key) - 1) >> 63)) & Trie.MAX_STATE;
  }

  long sizeInBytes() {
    return hash.sizeInBytes() + 8L * slots.length;
  }

  void write(Output out) {
    hash.write(out);
    out.longs(slots);
  }

  static Branches read(Input in) {
    return new Branches(PerfectHash.read(in), in.longs());
  }
}
