package io.weir.engine.dfa;

import io.weir.engine.nfa.Alphabet;
import io.weir.engine.stream.Longs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Combines DFAs that run at the same time into few groups, each within a budget. Two DFAs interact
 * when their product is larger than their sum; those that do not are joined first, and the others
 * go where they add the fewest states.
 */
public final class Grouping {
  /** How many of the latest groups a DFA is tried in, which keeps the work linear. */
  private static final int GROUPS_TRIED = 4;

  private Grouping() {}

  /** Groups of at most {@code maxEntries} transitions, but for a DFA that is larger on its own. */
  public static List<Dfa> split(List<Dfa> dfas, int maxEntries) {
    List<Dfa> round = dfas;
    int before;
    do {
      before = round.size();
      round = joinIndependentPairs(round, maxEntries);
    } while (round.size() < before - before / 8);
    round.sort(Comparator.comparingInt(Dfa::states).reversed());
    List<Dfa> groups = new ArrayList<>();
    round.forEach(group -> place(group, groups, maxEntries));
    return groups;
  }

  private static List<Dfa> joinIndependentPairs(List<Dfa> groups, int maxEntries) {
    List<Dfa> joined = new ArrayList<>();
    for (int i = 0; i < groups.size(); i++) {
      Dfa left = groups.get(i);
      Dfa both = null;
      if (i + 1 < groups.size()) {
        int sum = left.states() + groups.get(i + 1).states();
        both = product(left, groups.get(i + 1), sum + sum / 4, maxEntries);
      }
      joined.add(both == null ? left : both);
      i += both == null ? 0 : 1;
    }
    return joined;
  }

  private static void place(Dfa added, List<Dfa> groups, int maxEntries) {
    Dfa best = null;
    int bestIndex = 0;
    int leastGrowth = maxEntries;
    for (int i = Math.max(0, groups.size() - GROUPS_TRIED); i < groups.size(); i++) {
      int states = groups.get(i).states();
      Dfa both = product(groups.get(i), added, states + leastGrowth - 1, maxEntries);
      if (both != null) {
        best = both;
        bestIndex = i;
        leastGrowth = both.states() - states;
      }
    }
    if (best == null) {
      groups.add(added);
    } else {
      groups.set(bestIndex, best);
    }
  }

  private static @Nullable Dfa product(Dfa left, Dfa right, int maxStates, int maxEntries) {
    Alphabet alphabet =
        new Alphabet(left.classOf(), left.classes())
            .refine(symbol -> right.classOf()[symbol], right.classes());
    int classes = alphabet.size();
    int budget =
        Math.min(maxStates, Math.min(maxEntries / classes, ClassTables.maxStates(classes)));
    int[] members = alphabet.members();
    Numbering pairs = new Numbering();
    int idle = pairs.numberOf(new int[] {left.idle(), right.idle()}, 2);
    int initial = pairs.numberOf(new int[] {left.initial(), right.initial()}, 2);
    int[] next = new int[16 * classes];
    int[] pair = new int[2];
    for (int state = 0; state < pairs.size(); state++) {
      if (pairs.size() > budget) {
        return null;
      }
      if (next.length < (state + 1) * classes) {
        next = Arrays.copyOf(next, next.length * 2);
      }
      int[] from = pairs.key(state);
      for (int c = 0; c < classes; c++) {
        pair[0] = left.step(from[0], members[c]);
        pair[1] = right.step(from[1], members[c]);
        next[state * classes + c] = pairs.numberOf(pair, 2);
      }
    }
    long[][] accepts = new long[pairs.size()][];
    boolean[] rests = new boolean[pairs.size()];
    for (int state = 0; state < accepts.length; state++) {
      int[] both = pairs.key(state);
      accepts[state] = union(left.accepts()[both[0]], right.accepts()[both[1]]);
      rests[state] = left.rests(both[0]) && right.rests(both[1]);
    }
    return Dfa.ordered(alphabet, next, accepts, rests, initial, idle);
  }

  private static long[] union(long[] some, long[] more) {
    if (some.length == 0 || more.length == 0) {
      return some.length == 0 ? more : some;
    }
    Longs all = new Longs();
    Arrays.stream(some).forEach(all::add);
    Arrays.stream(more).forEach(all::add);
    all.sortDistinct();
    return all.toArray();
  }
}
