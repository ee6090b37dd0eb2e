package io.weir.engine.literal;

import io.weir.engine.codec.Input;
import io.weir.engine.codec.Output;

/**
 * Exact {@link Keys#exact keys}, each with a value, found without a branch. Such tables stand for
 * the automaton's first eight levels, as the paper's pointer compression does for two: a state
 * there is named by the last bytes of input, so it needs no storing.
 *
 * @param entries two longs for each slot: a key and its value
 */
record KeyTable(PerfectHash hash, long[] entries) {
  /** A table for distinct keys, which are then {@link #put}. */
  static KeyTable of(long[] keys) {
    PerfectHash hash = PerfectHash.of(keys);
    return new KeyTable(hash, new long[2 * hash.slots()]);
  }

  void put(long key, long value) {
    entries[2 * slotOf(key)] = key;
    entries[2 * slotOf(key) + 1] = value;
  }

  /** The value of a key, or 0 if it has none. */
  long get(long key) {
    return get(key, slotOf(key));
  }

  /** The same, given its {@link #slotOf}. */
  long get(long key, int slot) {
    long differ = entries[2 * slot] ^ key;
    return entries[2 * slot + 1] & (((differ - 1) & ~differ) >> 63);
  }

  int slotOf(long key) {
    return hash.slotOf(key);
  }

  long sizeInBytes() {
    return hash.sizeInBytes() + 8L * entries.length;
  }

  void write(Output out) {
    hash.write(out);
    out.longs(entries);
  }

  static KeyTable read(Input in) {
    return new KeyTable(PerfectHash.read(in), in.longs());
  }
}
