package io.weir.engine.table;

import io.weir.engine.dfa.Dfa;
import java.util.Arrays;
import java.util.List;

/** The states of all DFAs of a set, numbered one after the other, as rows of 256 successors. */
final class StateRows {
  private final List<Dfa> dfas;
  private final int[] bases;

  StateRows(List<Dfa> dfas) {
    this.dfas = dfas;
    bases = new int[dfas.size() + 1];
    for (int dfa = 0; dfa < dfas.size(); dfa++) {
      bases[dfa + 1] = Math.addExact(bases[dfa], dfas.get(dfa).states());
    }
  }

  /** The number of each DFA's state 0, and last the number of states. */
  int[] bases() {
    return bases;
  }

  int count() {
    return bases[dfas.size()];
  }

  /** The successors of a state, numbered as it is. */
  int[] row(int state) {
    int found = Arrays.binarySearch(bases, state);
    int dfa = found >= 0 ? found : -found - 2;
    Dfa owner = dfas.get(dfa);
    int[] row = new int[256];
    Arrays.setAll(row, symbol -> bases[dfa] + owner.step(state - bases[dfa], symbol));
    return row;
  }
}
