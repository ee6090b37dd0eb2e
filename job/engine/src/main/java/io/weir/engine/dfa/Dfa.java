package io.weir.engine.dfa;

import io.weir.engine.nfa.Alphabet;
import io.weir.engine.stream.Accept;
import java.util.Arrays;

/**
 * A DFA as it is built. States are ordered so that one comparison tells a running scan when to look
 * up: ordinary states, then resting ones, then those that report.
 *
 * @param classOf the class of each of the 256 bytes; bytes of a class behave alike in every state
 * @param classes how many classes there are
 * @param next the successor of each state and class, at {@code state * classes + class}
 * @param accepts for each state, its sorted {@link Accept} words
 * @param initial the state at the start of a stream
 * @param idle the state with no match under way, in which a woken DFA starts
 * @param firstResting from here to {@code firstReporting}, a trigger will come before any match
 * @param firstReporting the first state that reports on being entered
 */
public record Dfa(
    int[] classOf,
    int classes,
    int[] next,
    long[][] accepts,
    int initial,
    int idle,
    int firstResting,
    int firstReporting) {

  public int states() {
    return accepts.length;
  }

  /** The successor of a state on a byte from 0 to 255. */
  public int step(int state, int symbol) {
    return next[state * classes + classOf[symbol]];
  }

  public boolean rests(int state) {
    return state >= firstResting && state < firstReporting;
  }

  /** Builds a DFA from states in any order. */
  static Dfa ordered(
      Alphabet alphabet, int[] next, long[][] accepts, boolean[] rests, int initial, int idle) {
    int states = accepts.length;
    int classes = alphabet.size();
    int[] kinds = new int[states];
    int[] firstOfKind = new int[4];
    for (int state = 0; state < states; state++) {
      boolean reports = Arrays.stream(accepts[state]).anyMatch(word -> !Accept.atEnd(word));
      kinds[state] = reports ? 2 : rests[state] ? 1 : 0;
      firstOfKind[kinds[state] + 1]++;
    }
    firstOfKind[2] += firstOfKind[1];
    int[] free = firstOfKind.clone();
    int[] renamed = new int[states];
    for (int state = 0; state < states; state++) {
      renamed[state] = free[kinds[state]]++;
    }
    int[] table = new int[states * classes];
    long[][] moved = new long[states][];
    for (int state = 0; state < states; state++) {
      moved[renamed[state]] = accepts[state];
      for (int c = 0; c < classes; c++) {
        table[renamed[state] * classes + c] = renamed[next[state * classes + c]];
      }
    }
    return new Dfa(
        alphabet.classOf(),
        classes,
        table,
        moved,
        renamed[initial],
        renamed[idle],
        firstOfKind[1],
        firstOfKind[2]);
  }
}
