package io.weir.engine.dfa;

import io.weir.engine.nfa.Alphabet;
import io.weir.engine.nfa.Nfa;
import io.weir.engine.stream.Accept;
import io.weir.engine.stream.Longs;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;

/** The subset construction, given up as soon as it passes a budget. */
public final class Determinizer {
  private Determinizer() {}

  /** The minimal DFA of an automaton, unless building it takes more than {@code maxStates}. */
  public static Optional<Dfa> determinize(Nfa nfa, int report, int maxStates) {
    Alphabet alphabet = Alphabet.of(nfa);
    int classes = alphabet.size();
    int budget = Math.min(maxStates, ClassTables.maxStates(classes));
    int[] members = alphabet.members();
    Numbering subsets = new Numbering();
    int idle = subsets.numberOf(new int[0], 0);
    int initial = subsets.numberOf(new int[] {Nfa.START}, 1);
    int[] next = new int[16 * classes];
    int[] subset = new int[nfa.size()];
    for (int state = 0; state < subsets.size(); state++) {
      if (subsets.size() > budget) {
        return Optional.empty();
      }
      if (next.length < (state + 1) * classes) {
        next = Arrays.copyOf(next, next.length * 2);
      }
      int[] offered = successors(nfa, subsets.key(state));
      for (int c = 0; c < classes; c++) {
        int size = 0;
        for (int position : offered) {
          if (nfa.sets()[position].contains(members[c])) {
            subset[size++] = position;
          }
        }
        next[state * classes + c] = size == 0 ? idle : subsets.numberOf(subset, size);
      }
    }
    long[][] accepts = new long[subsets.size()][];
    boolean[] rests = new boolean[subsets.size()];
    for (int state = 0; state < accepts.length; state++) {
      int[] live = subsets.key(state);
      accepts[state] = accepts(nfa, live, report);
      rests[state] = live.length == 0 || live[live.length - 1] < nfa.young();
    }
    return Optional.of(
        Minimizer.minimize(Dfa.ordered(alphabet, next, accepts, rests, initial, idle)));
  }

  private static int[] successors(Nfa nfa, int[] live) {
    BitSet offered = new BitSet();
    for (int position : nfa.always()) {
      offered.set(position);
    }
    for (int position : live) {
      for (int successor : nfa.successors()[position]) {
        offered.set(successor);
      }
    }
    int[] sorted = new int[offered.cardinality()];
    for (int i = 0, position = -1; i < sorted.length; i++) {
      position = offered.nextSetBit(position + 1);
      sorted[i] = position;
    }
    return sorted;
  }

  private static long[] accepts(Nfa nfa, int[] live, int report) {
    int timings = 0;
    for (int position : live) {
      timings |= nfa.endings()[position];
    }
    Longs words = new Longs();
    for (int timing = 0; timing < 4; timing++) {
      if ((timings >> timing & 1) != 0) {
        words.add(Accept.of(report, timing));
      }
    }
    return words.toArray();
  }
}
