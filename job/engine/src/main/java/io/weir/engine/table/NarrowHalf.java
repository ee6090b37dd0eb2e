package io.weir.engine.table;

import io.weir.engine.table.AlphabetTables.Alike;
import java.util.ArrayList;
import java.util.List;

/**
 * The greedy loop of Algorithm 3: joins the two groups of bytes that the fewest states distinguish
 * between and discards those states, until half of the states are left. The counts are kept up to
 * date as states leave, where the paper counts them anew for each pair.
 */
final class NarrowHalf {
  private final List<Alike> covered;
  private final List<Alike> discarded = new ArrayList<>();

  /** One byte of each group. */
  private final int[] groups;

  private final boolean[] joined;

  /** At [j][k] with k below j, how many covered states distinguish between the two groups. */
  private final int[][] distinguishing;

  private int coveredStates;

  NarrowHalf(List<Alike> states) {
    covered = new ArrayList<>(states);
    groups = AlphabetTables.tableFor(states).members();
    joined = new boolean[groups.length];
    distinguishing = new int[groups.length][groups.length];
    states.forEach(alike -> count(alike.partition(), alike.states()));
    int target = coveredStates / 2;
    boolean narrowed = true;
    while (narrowed && coveredStates > target) {
      narrowed = joinCheapestPair();
    }
  }

  List<Alike> covered() {
    return covered;
  }

  List<Alike> discarded() {
    return discarded;
  }

  /** Returns false if any join would discard all states that are left. */
  private boolean joinCheapestPair() {
    int fewest = coveredStates;
    int first = 0;
    int second = 0;
    for (int j = 0; j < groups.length; j++) {
      for (int k = 0; k < j && !joined[j]; k++) {
        if (!joined[k] && distinguishing[j][k] < fewest) {
          fewest = distinguishing[j][k];
          first = k;
          second = j;
        }
      }
    }
    if (fewest == coveredStates) {
      return false;
    }
    joined[second] = true;
    discardThoseThatDistinguish(groups[first], groups[second]);
    return true;
  }

  private void discardThoseThatDistinguish(int one, int other) {
    List<Alike> before = List.copyOf(covered);
    covered.clear();
    for (Alike alike : before) {
      if (alike.partition().classOf(one) == alike.partition().classOf(other)) {
        covered.add(alike);
      } else {
        discarded.add(alike);
        count(alike.partition(), -alike.states());
      }
    }
  }

  private void count(Partition partition, int states) {
    coveredStates += states;
    int[] classes = new int[groups.length];
    for (int j = 0; j < groups.length; j++) {
      int own = partition.classOf(groups[j]);
      classes[j] = own;
      int[] counts = distinguishing[j];
      for (int k = 0; k < j; k++) {
        // All ones where the classes differ; without a branch, the loop is vectorised.
        counts[k] += states & (-(classes[k] ^ own) >> 31);
      }
    }
  }
}
