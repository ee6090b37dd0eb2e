package io.weir.engine.table;

import io.weir.engine.dfa.Dfa;
import java.util.Arrays;
import java.util.List;

/**
 * The default transitions of a D²FA: each state keeps only the transitions in which it differs from
 * its default state, and no chain of defaults is longer than {@link #MAX_DEPTH}.
 *
 * <p>States are taken breadth first, and each picks the earlier state it shares most bytes with.
 * Comparing all pairs would be quadratic, so the candidates are, for each of its transitions, the
 * first and the latest state that had the same one.
 */
final class DefaultTransitions {
  static final int MAX_DEPTH = 4;

  private final StateRows states;
  private final int[] defaults;

  DefaultTransitions(List<Dfa> dfas) {
    states = new StateRows(dfas);
    defaults = new int[states.count()];
    for (int dfa = 0; dfa < dfas.size(); dfa++) {
      int[] own = choose(dfas.get(dfa));
      int base = states.bases()[dfa];
      for (int state = 0; state < own.length; state++) {
        defaults[base + state] = base + own[state];
      }
    }
  }

  /** As {@link StateRows#bases}. */
  int[] bases() {
    return states.bases();
  }

  /** The default of each state; one that keeps all its transitions is its own. */
  int[] defaults() {
    return defaults;
  }

  /** The successors that a state keeps, and {@link ActRows#ELSEWHERE} for the others. */
  int[] row(int state) {
    int[] row = states.row(state);
    if (defaults[state] != state) {
      int[] inherited = states.row(defaults[state]);
      Arrays.setAll(row, at -> row[at] == inherited[at] ? ActRows.ELSEWHERE : row[at]);
    }
    return row;
  }

  private static int[] choose(Dfa dfa) {
    int classes = dfa.classes();
    int[] bytesOfClass = new int[classes];
    for (int symbolClass : dfa.classOf()) {
      bytesOfClass[symbolClass]++;
    }
    int[] defaults = new int[dfa.states()];
    int[] depths = new int[dfa.states()];
    int[] triedFor = new int[dfa.states()];
    Arrays.fill(triedFor, -1);
    // At 2 * (successor * classes + class): the first, then the latest state with that transition.
    int[] holders = new int[2 * dfa.next().length];
    Arrays.fill(holders, -1);
    for (int state : breadthFirst(dfa)) {
      int best = state;
      int mostShared = 0;
      for (int i = 0; i < 2 * classes; i++) {
        int candidate =
            holders[2 * (dfa.next()[state * classes + i / 2] * classes + i / 2) + i % 2];
        if (candidate >= 0 && triedFor[candidate] != state) {
          triedFor[candidate] = state;
          int shared = sharedBytes(dfa, bytesOfClass, state, candidate);
          if (shared > mostShared || (shared == mostShared && depths[candidate] < depths[best])) {
            mostShared = shared;
            best = candidate;
          }
        }
      }
      defaults[state] = best;
      depths[state] = best == state ? 0 : depths[best] + 1;
      for (int c = 0; c < classes && depths[state] < MAX_DEPTH; c++) {
        int slot = 2 * (dfa.next()[state * classes + c] * classes + c);
        holders[holders[slot] < 0 ? slot : slot + 1] = state;
      }
    }
    return defaults;
  }

  private static int sharedBytes(Dfa dfa, int[] bytesOfClass, int one, int other) {
    int classes = dfa.classes();
    int shared = 0;
    for (int c = 0; c < classes; c++) {
      if (dfa.next()[one * classes + c] == dfa.next()[other * classes + c]) {
        shared += bytesOfClass[c];
      }
    }
    return shared;
  }

  /** All states, those nearest to the idle state first. */
  private static int[] breadthFirst(Dfa dfa) {
    int[] order = new int[dfa.states()];
    boolean[] seen = new boolean[dfa.states()];
    int size = 0;
    int head = 0;
    for (int i = -2; i < dfa.states(); i++) {
      int start = i == -2 ? dfa.idle() : i == -1 ? dfa.initial() : i;
      if (!seen[start]) {
        seen[start] = true;
        order[size++] = start;
      }
      for (; head < size; head++) {
        for (int c = 0; c < dfa.classes(); c++) {
          int next = dfa.next()[order[head] * dfa.classes() + c];
          if (!seen[next]) {
            seen[next] = true;
            order[size++] = next;
          }
        }
      }
    }
    return order;
  }
}
