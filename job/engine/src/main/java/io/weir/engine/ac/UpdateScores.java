package io.weir.engine.ac;

import io.weir.engine.literal.Literal;
import java.util.List;

/** What each literal adds to the automaton of all the others. */
public final class UpdateScores {
  private UpdateScores() {}

  /** Takes the score of one literal. */
  public interface Sink {
    /**
     * Takes what one literal adds to the automaton.
     *
     * @param states the states that no other literal has, each with its basic transition
     * @param crossings the cross transitions of more than one step that lead into those
     */
    void accept(Literal literal, int states, long crossings);
  }

  /** Scores the literals in a layout that stores no cross transitions. */
  public static void ofTrie(List<Literal> literals, Sink sink) {
    for (List<Literal> sorted : ByCase.kinds(literals)) {
      for (int i = 0; i < sorted.size(); i++) {
        sink.accept(sorted.get(i), sorted.get(i).bytes().length - shared(sorted, i), 0);
      }
    }
  }

  /** Scores the literals in the subsets of {@link CachedAc}. */
  public static void ofCachedDfa(List<Literal> literals, Sink sink) {
    for (List<Literal> sorted : CachedAc.subsets(literals)) {
      Trie trie = new Trie(sorted);
      StoredTransitions stored = new StoredTransitions(trie);
      int[] incoming = new int[trie.states()];
      for (int state = 0; state < trie.states(); state++) {
        for (int i = 0; i < stored.count(state); i++) {
          incoming[stored.target(state, i)]++;
        }
      }
      for (int i = 0; i < sorted.size(); i++) {
        byte[] bytes = sorted.get(i).bytes();
        int shared = shared(sorted, i);
        long crossings = 0;
        for (int depth = 0, state = Trie.ROOT; depth < bytes.length; depth++) {
          state = trie.child(state, bytes[depth] & 0xff);
          crossings += depth < shared ? 0 : incoming[state] - 1;
        }
        sink.accept(sorted.get(i), bytes.length - shared, crossings);
      }
    }
  }

  /** The longest prefix that another literal has too. */
  private static int shared(List<Literal> sorted, int index) {
    int withNext = index + 1 < sorted.size() ? Trie.shared(sorted, index + 1) : 0;
    return Math.max(Trie.shared(sorted, index), withNext);
  }
}
