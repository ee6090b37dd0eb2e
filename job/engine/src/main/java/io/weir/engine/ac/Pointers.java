package io.weir.engine.ac;

import io.weir.engine.codec.Input;
import io.weir.engine.codec.Output;
import io.weir.engine.packed.Bits;
import io.weir.engine.packed.PackedInts;

/**
 * Pointer compression. Most failure transitions lead to a shallow state, which the last bytes of
 * the input name, so a pointer is two bits that say how deep its target is. Only a deep one goes
 * on, with an index into a conversion table. The tables hold addresses of states.
 *
 * @param bySymbol the targets of depth one
 * @param pairs an open hash table of the two symbols of each target of depth two
 * @param byPair the targets beside {@code pairs}
 * @param deep the conversion table
 * @param indexBits the width of an index into it
 */
record Pointers(int[] bySymbol, char[] pairs, int[] byPair, PackedInts deep, int indexBits) {
  static final int KIND_BITS = 2;
  static final int TO_ROOT = 0;
  static final int BY_SYMBOL = 1;
  static final int BY_PAIR = 2;
  static final int DEEP = 3;

  static Pointers read(Input in) {
    return new Pointers(in.ints(), in.chars(), in.ints(), PackedInts.read(in), in.integer());
  }

  /** Where the search for a pair starts in a table of so many slots, a power of two. */
  static int slot(int pair, int slots) {
    return ((pair * 0x9e3779b1) >>> 15) & (slots - 1);
  }

  /** The width of the pointer in the low bits. */
  int width(long pointer) {
    return (pointer & 3) == DEEP ? KIND_BITS + indexBits : KIND_BITS;
  }

  /** The target of the pointer in the low bits, when the input before {@code at} has been read. */
  int follow(long pointer, byte[] data, int at, byte[] folding) {
    int kind = (int) pointer & 3;
    if (kind == TO_ROOT) {
      return Trie.ROOT;
    }
    if (kind == DEEP) {
      return deep.get((int) (pointer >>> KIND_BITS) & Bits.mask(indexBits));
    }
    int last = folding[data[at - 1] & 0xff] & 0xff;
    if (kind == BY_SYMBOL) {
      return bySymbol[last];
    }
    int pair = (folding[data[at - 2] & 0xff] & 0xff) << 8 | last;
    int slot = slot(pair, pairs.length);
    while (pairs[slot] != pair) {
      if (byPair[slot] == Trie.ROOT) {
        return Trie.ROOT;
      }
      slot = (slot + 1) & (pairs.length - 1);
    }
    return byPair[slot];
  }

  long sizeInBytes() {
    return (long) Integer.BYTES * (bySymbol.length + byPair.length)
        + (long) Character.BYTES * pairs.length
        + deep.sizeInBytes();
  }

  void write(Output out) {
    out.ints(bySymbol);
    out.chars(pairs);
    out.ints(byPair);
    deep.write(out);
    out.number(indexBits);
  }
}
