package io.weir.engine.table;

import io.weir.engine.packed.Bits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;

/**
 * Merges the states of one DFA, heaviest edge of the weight graph first (Algorithms V.1 to V.3). An
 * edge's weight is the bits that merging its ends saves.
 *
 * <p>The paper's graph has all pairs of states. This one has only pairs that can save something,
 * and few of those: for each target, states that follow each other among its sources, and for each
 * state, its neighbouring targets. A weight is brought up to date when its edge leaves the heap,
 * and the graph is drawn again until it offers nothing, which finds the pairs that merging creates.
 */
final class StateMerger {
  static final int MAX_LABELS = 128;

  /** Every label bit widens every stored transition, so each of these limits is weighed. */
  private static final int[] LIMITS = {2, 8, 32, MAX_LABELS};

  private static final Comparator<Edge> HEAVIEST_FIRST =
      Comparator.comparingLong((Edge edge) -> -edge.weight())
          .thenComparingInt(Edge::one)
          .thenComparingInt(Edge::other);

  private record Edge(int one, int other, long weight) {}

  /** For each state, one that it was merged into, or itself if it stands for a merged state. */
  private final int[] mergedInto;

  // These four are kept for the states that stand for a merged state.
  private final int[] members;
  private final int[] stored;
  private final List<Set<Integer>> targets = new ArrayList<>();
  private final List<Set<Integer>> sources = new ArrayList<>();

  StateMerger(SparseRows rows) {
    int states = rows.states();
    mergedInto = unmerged(rows);
    members = new int[states];
    Arrays.fill(members, 1);
    stored = rows.stored().clone();
    for (int state = 0; state < states; state++) {
      targets.add(new HashSet<>());
      sources.add(new HashSet<>());
    }
    for (int state = 0; state < states; state++) {
      for (int target : rows.targets()[state]) {
        targets.get(state).add(target);
        sources.get(target).add(state);
      }
    }
  }

  /** Each state as its own merged state. */
  static int[] unmerged(SparseRows rows) {
    int[] leaders = new int[rows.states()];
    Arrays.setAll(leaders, state -> state);
    return leaders;
  }

  /** The {@link #leaders} under the limit on labels that takes the fewest bits. */
  static int[] smallest(SparseRows rows) {
    StateMerger merger = new StateMerger(rows);
    int[] best = merger.leaders();
    long fewest = merger.bits();
    for (int limit : LIMITS) {
      merger.merge(limit);
      if (merger.bits() < fewest) {
        fewest = merger.bits();
        best = merger.leaders();
      }
    }
    return best;
  }

  /** For each state, the one that stands for its merged state. */
  int[] leaders() {
    int[] leaders = new int[mergedInto.length];
    Arrays.setAll(leaders, this::leader);
    return leaders;
  }

  /** Merges until nothing more is saved with so many labels. */
  void merge(int labels) {
    for (PriorityQueue<Edge> heap = graph(labels); !heap.isEmpty(); heap = graph(labels)) {
      while (!heap.isEmpty()) {
        Edge edge = heap.remove();
        int one = leader(edge.one());
        int other = leader(edge.other());
        long weight = weight(one, other, labels);
        if (weight >= edge.weight()) {
          join(one, other);
        } else if (weight > 0) {
          heap.add(new Edge(one, other, weight));
        }
      }
    }
  }

  private PriorityQueue<Edge> graph(int labels) {
    Set<Long> pairs = new HashSet<>();
    int[] latestSource = new int[members.length];
    Arrays.fill(latestSource, -1);
    for (int state = 0; state < members.length; state++) {
      int neighbour = -1;
      for (int target : targets.get(state).stream().sorted().toList()) {
        if (members[state] < labels) {
          if (latestSource[target] >= 0) {
            pairs.add((long) latestSource[target] * members.length + state);
          }
          latestSource[target] = state;
        }
        if (members[target] < labels) {
          if (neighbour >= 0) {
            pairs.add((long) neighbour * members.length + target);
          }
          neighbour = target;
        }
      }
    }
    PriorityQueue<Edge> heap = new PriorityQueue<>(HEAVIEST_FIRST);
    for (long pair : pairs) {
      int one = (int) (pair / members.length);
      int other = (int) (pair % members.length);
      long weight = weight(one, other, labels);
      if (weight > 0) {
        heap.add(new Edge(one, other, weight));
      }
    }
    return heap;
  }

  /** What the two save in their own tables, and a pointer in each state that goes to both. */
  private long weight(int one, int other, int labels) {
    if (one == other || members[one] + members[other] > labels) {
      return 0;
    }
    Set<Integer> ofOne = targets.get(one);
    Set<Integer> ofOther = targets.get(other);
    int union = ofOne.size() + ofOther.size() - common(ofOne, ofOther);
    if ((ofOne.contains(one) || ofOther.contains(one))
        && (ofOne.contains(other) || ofOther.contains(other))) {
      union--;
    }
    int outside = common(sources.get(one), sources.get(other));
    outside -= ofOne.contains(one) && ofOne.contains(other) ? 1 : 0;
    outside -= ofOther.contains(one) && ofOther.contains(other) ? 1 : 0;
    return bits(ofOne.size(), stored[one])
        + bits(ofOther.size(), stored[other])
        - bits(union, stored[one] + stored[other])
        + (long) Integer.SIZE * outside;
  }

  private void join(int one, int other) {
    boolean oneStays = sources.get(one).size() >= sources.get(other).size();
    int stays = oneStays ? one : other;
    int goes = oneStays ? other : one;
    mergedInto[goes] = stays;
    members[stays] += members[goes];
    stored[stays] += stored[goes];
    stored[goes] = 0;
    rename(sources, targets, goes, stays);
    rename(targets, sources, goes, stays);
  }

  /** Moves the edges of one state, in one direction, to another. */
  private static void rename(List<Set<Integer>> edges, List<Set<Integer>> back, int from, int to) {
    for (int neighbour : edges.get(from)) {
      back.get(neighbour).remove(from);
      back.get(neighbour).add(to);
      edges.get(to).add(neighbour);
    }
    edges.set(from, new HashSet<>());
  }

  private int leader(int state) {
    int leader = state;
    while (mergedInto[leader] != leader) {
      leader = mergedInto[leader];
    }
    return leader;
  }

  /** The bits of all transition and indirection tables, labels included. */
  private long bits() {
    long labelBits = Bits.width(Arrays.stream(members).max().orElse(1) - 1L);
    long total = 0;
    for (int state = 0; state < members.length; state++) {
      total += bits(targets.get(state).size(), stored[state]) + labelBits * stored[state];
    }
    return total;
  }

  private static long bits(int targets, int stored) {
    return (long) Integer.SIZE * targets + (long) stored * Bits.width(targets - 1L);
  }

  private static int common(Set<Integer> one, Set<Integer> other) {
    if (one.size() > other.size()) {
      return common(other, one);
    }
    int common = 0;
    for (Integer member : one) {
      common += other.contains(member) ? 1 : 0;
    }
    return common;
  }
}
