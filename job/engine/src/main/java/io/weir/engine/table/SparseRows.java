package io.weir.engine.table;

import io.weir.engine.dfa.Dfa;
import java.util.Arrays;

/**
 * The states of one DFA without the transitions to their most frequent successor.
 *
 * @param failures each state's most frequent successor
 * @param stored on how many bytes each state goes elsewhere
 * @param targets where each state goes on those, ascending and without repeats
 */
record SparseRows(int[] failures, int[] stored, int[][] targets) {
  static SparseRows of(Dfa dfa) {
    int states = dfa.states();
    SparseRows rows = new SparseRows(new int[states], new int[states], new int[states][]);
    int[] counts = new int[states];
    for (int state = 0; state < states; state++) {
      int[] row = row(dfa, state);
      int most = row[0];
      for (int successor : row) {
        if (++counts[successor] > counts[most]) {
          most = successor;
        }
      }
      int failure = most;
      rows.failures[state] = failure;
      rows.stored[state] = 256 - counts[failure];
      int distinct = 0;
      for (int successor : row) {
        if (counts[successor] > 0 && successor != failure) {
          row[distinct++] = successor;
        }
        counts[successor] = 0;
      }
      rows.targets[state] = Arrays.stream(row, 0, distinct).sorted().toArray();
    }
    return rows;
  }

  static int[] row(Dfa dfa, int state) {
    int[] row = new int[256];
    Arrays.setAll(row, symbol -> dfa.step(state, symbol));
    return row;
  }

  int states() {
    return failures.length;
  }
}
