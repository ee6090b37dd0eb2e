package io.weir.engine.ac;

import io.weir.engine.packed.Ints;
import io.weir.engine.packed.TooLargeException;

/**
 * What a cached DFA stores of a trie's DFA: the basic transitions, and the cross transitions that
 * keep more than one symbol of history. Those that keep one are made by the cached state.
 */
final class StoredTransitions {
  private static final int MAX = 1 << 24;

  private final Trie trie;

  /** Where the targets of each state start. */
  private final int[] starts;

  /** A target implies its symbol; those of one state are ordered by it. */
  private final Ints targets = new Ints();

  StoredTransitions(Trie trie) {
    this.trie = trie;
    starts = new int[trie.states() + 1];
    for (int state = 0; state < trie.states(); state++) {
      int failure = trie.failure(state);
      int inherited = starts[failure];
      int inheritedEnd = failure < trie.firstAtDepth(2) ? inherited : starts[failure + 1];
      for (int child = trie.firstChild(state); child < trie.firstChild(state + 1); child++) {
        for (; inherited < inheritedEnd && symbolAt(inherited) <= trie.symbol(child); inherited++) {
          if (symbolAt(inherited) < trie.symbol(child)) {
            targets.add(targets.get(inherited));
          }
        }
        targets.add(child);
      }
      for (; inherited < inheritedEnd; inherited++) {
        targets.add(targets.get(inherited));
      }
      starts[state + 1] = TooLargeException.check(targets.size(), MAX, "transitions in a subset");
    }
  }

  private int symbolAt(int index) {
    return trie.symbol(targets.get(index));
  }

  /** How many transitions are stored in all. */
  int count() {
    return targets.size();
  }

  int count(int state) {
    return starts[state + 1] - starts[state];
  }

  int target(int state, int index) {
    return targets.get(starts[state] + index);
  }

  /** How many cross transitions of the DFA are left to the cached state. */
  long countCached() {
    long count = 0;
    for (int state = trie.firstAtDepth(2); state < trie.states(); state++) {
      int cached = trie.child(Trie.ROOT, trie.symbol(state));
      if (cached != Trie.ROOT) {
        count += trie.children(cached);
        for (int i = starts[state]; i < starts[state + 1]; i++) {
          count -= trie.child(cached, symbolAt(i)) == Trie.ROOT ? 0 : 1;
        }
      }
    }
    return count;
  }
}
