package io.weir.engine.ac;

import io.weir.engine.packed.Bits;
import io.weir.engine.packed.PackedInts;
import io.weir.engine.packed.RankedBits;
import java.util.BitSet;

/** Where the failure transitions of a trie lead once its leaves are gone, as {@link Pointers}. */
final class FailureTargets {
  private final Trie trie;
  private final RankedBits leaves;

  /** For each leaf, the first state on its failure path that is none. */
  private final int[] beyondLeaves;

  private final BitSet ofDepthTwo = new BitSet();
  private final RankedBits deep;
  private final int indexBits;

  FailureTargets(Trie trie) {
    this.trie = trie;
    BitSet childless = new BitSet();
    for (int state = 1; state < trie.states(); state++) {
      if (trie.children(state) == 0) {
        childless.set(state);
      }
    }
    leaves = RankedBits.of(childless, trie.states());
    beyondLeaves = new int[leaves.count()];
    BitSet deepTargets = new BitSet();
    for (int state = 1; state < trie.states(); state++) {
      int target = of(state);
      if (leaves.contains(state)) {
        beyondLeaves[leaves.rank(state)] = target;
      }
      if (kind(target) == Pointers.DEEP) {
        deepTargets.set(target);
      } else if (kind(target) == Pointers.BY_PAIR) {
        ofDepthTwo.set(target);
      }
    }
    deep = RankedBits.of(deepTargets, trie.states());
    indexBits = Bits.width(deep.count() - 1L);
  }

  /** The first state on the failure path that is not a leaf. */
  int of(int state) {
    int target = trie.failure(state);
    return leaves.contains(target) ? beyondLeaves[leaves.rank(target)] : target;
  }

  /** Which kind of pointer names a target. */
  int kind(int target) {
    if (target >= trie.firstAtDepth(3)) {
      return Pointers.DEEP;
    }
    if (target >= trie.firstAtDepth(2)) {
      return Pointers.BY_PAIR;
    }
    return target == Trie.ROOT ? Pointers.TO_ROOT : Pointers.BY_SYMBOL;
  }

  /** The failure pointer of a state. */
  int pointer(int state) {
    int target = of(state);
    int kind = kind(target);
    return kind == Pointers.DEEP ? deep.rank(target) << Pointers.KIND_BITS | kind : kind;
  }

  int pointerBits(int state) {
    return Pointers.KIND_BITS + (kind(of(state)) == Pointers.DEEP ? indexBits : 0);
  }

  /** The tables that turn pointers into the given addresses of states. */
  Pointers tables(int[] addresses) {
    int[] bySymbol = new int[256];
    char[] pairs = new char[1 << Bits.width(ofDepthTwo.cardinality() * 3L / 2)];
    int[] byPair = new int[pairs.length];
    for (int first = 1; first < trie.firstAtDepth(2); first++) {
      bySymbol[trie.symbol(first)] = leaves.contains(first) ? Trie.ROOT : addresses[first];
      for (int second = trie.firstChild(first); second < trie.firstChild(first + 1); second++) {
        if (ofDepthTwo.get(second)) {
          int pair = trie.symbol(first) << 8 | trie.symbol(second);
          int slot = Pointers.slot(pair, pairs.length);
          while (byPair[slot] != Trie.ROOT) {
            slot = (slot + 1) & (pairs.length - 1);
          }
          pairs[slot] = (char) pair;
          byPair[slot] = addresses[second];
        }
      }
    }
    int[] converted = new int[deep.count()];
    for (int state = 0; state < trie.states(); state++) {
      if (deep.contains(state)) {
        converted[deep.rank(state)] = addresses[state];
      }
    }
    return new Pointers(bySymbol, pairs, byPair, PackedInts.of(converted), indexBits);
  }
}
