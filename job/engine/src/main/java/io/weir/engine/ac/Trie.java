package io.weir.engine.ac;

import io.weir.engine.literal.Literal;
import io.weir.engine.packed.Ints;
import io.weir.engine.packed.RankedBits;
import io.weir.engine.packed.TooLargeException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/**
 * An Aho-Corasick automaton as it is built: forward and failure transitions. States are numbered
 * breadth first, so the children of a state are a range, ordered by symbol, and nine bytes a state
 * are enough.
 */
final class Trie {
  static final int ROOT = 0;

  /** The order in which literals must be given. */
  static final Comparator<Literal> ORDER =
      (one, other) -> Arrays.compareUnsigned(one.bytes(), other.bytes());

  private static final int MAX_STATES = 1 << 28;

  /** The first state of each depth; the last two entries are the number of states. */
  private final int[] levels;

  private final byte[] symbols;
  private final int[] firstChildren;
  private final int[] failures;
  private final RankedBits reporting;
  private final int[] handles;
  private final Outputs outputs;

  Trie(List<Literal> sorted) {
    levels = levels(sorted);
    int states = levels[levels.length - 1];
    symbols = new byte[states];
    firstChildren = new int[states + 1];
    failures = new int[states];
    long[] ends = insert(sorted);
    BitSet reports = new BitSet();
    for (long end : ends) {
      reports.set((int) (end >>> 32));
    }
    linkFailures(reports);
    reporting = RankedBits.of(reports, states);
    handles = new int[reporting.count()];
    Ints cells = new Ints();
    int next = 0;
    for (int state = reports.nextSetBit(0); state >= 0; state = reports.nextSetBit(state + 1)) {
      int handle = handle(failures[state]);
      for (; next < ends.length && ends[next] >>> 32 == state; next++) {
        handle = Outputs.prepend((int) ends[next], handle, cells);
      }
      handles[reporting.rank(state)] = handle;
    }
    outputs = new Outputs(cells.toArray());
  }

  /** How many states the trie of these literals has. */
  static int countStates(List<Literal> sorted) {
    int[] levels = levels(sorted);
    return levels[levels.length - 1];
  }

  /** How many bytes a literal shares with the one before it. */
  static int shared(List<Literal> sorted, int index) {
    if (index == 0) {
      return 0;
    }
    byte[] bytes = sorted.get(index).bytes();
    int mismatch = Arrays.mismatch(sorted.get(index - 1).bytes(), bytes);
    return mismatch < 0 ? bytes.length : mismatch;
  }

  private static int[] levels(List<Literal> sorted) {
    int longest = sorted.stream().mapToInt(literal -> literal.bytes().length).max().orElse(0);
    int[] levels = new int[longest + 3];
    levels[1] = 1;
    for (int i = 0; i < sorted.size(); i++) {
      for (int depth = shared(sorted, i) + 1; depth <= sorted.get(i).bytes().length; depth++) {
        levels[depth + 1]++;
      }
    }
    for (int depth = 1; depth < levels.length; depth++) {
      long first = (long) levels[depth] + levels[depth - 1];
      levels[depth] = TooLargeException.check(first, MAX_STATES, "states of literals");
    }
    return levels;
  }

  /** Adds the forward transitions; returns each literal's last state above its report, sorted. */
  private long[] insert(List<Literal> sorted) {
    int[] free = levels.clone();
    firstChildren[ROOT] = 1;
    firstChildren[states()] = states();
    long[] ends = new long[sorted.size()];
    for (int i = 0; i < sorted.size(); i++) {
      byte[] bytes = sorted.get(i).bytes();
      for (int depth = shared(sorted, i) + 1; depth <= bytes.length; depth++) {
        int state = free[depth]++;
        symbols[state] = bytes[depth - 1];
        firstChildren[state] = free[depth + 1];
      }
      ends[i] = (free[bytes.length] - 1L) << 32 | Integer.toUnsignedLong(sorted.get(i).report());
    }
    Arrays.sort(ends);
    return ends;
  }

  private void linkFailures(BitSet reports) {
    for (int parent = 1; parent < states(); parent++) {
      for (int state = firstChild(parent); state < firstChild(parent + 1); state++) {
        failures[state] = step(failures[parent], symbol(state));
        if (reports.get(failures[state])) {
          reports.set(state);
        }
      }
    }
  }

  int states() {
    return symbols.length;
  }

  /** The first state that is at least so deep, or the number of states. */
  int firstAtDepth(int depth) {
    return levels[Math.min(depth, levels.length - 1)];
  }

  /** The symbol on which a state is entered. */
  int symbol(int state) {
    return symbols[state] & 0xff;
  }

  /** A state's children reach from here to the first child of the next state. */
  int firstChild(int state) {
    return firstChildren[state];
  }

  int children(int state) {
    return firstChildren[state + 1] - firstChildren[state];
  }

  /** The forward transition, or the root if there is none. */
  int child(int state, int symbol) {
    int low = firstChildren[state];
    int high = firstChildren[state + 1] - 1;
    while (low <= high) {
      int middle = (low + high) >>> 1;
      if (symbol(middle) == symbol) {
        return middle;
      } else if (symbol(middle) < symbol) {
        low = middle + 1;
      } else {
        high = middle - 1;
      }
    }
    return ROOT;
  }

  /** The state of the longest proper suffix. */
  int failure(int state) {
    return failures[state];
  }

  /** The transition of the full DFA. */
  int step(int state, int symbol) {
    for (int from = state; ; from = failures[from]) {
      int next = child(from, symbol);
      if (next != ROOT || from == ROOT) {
        return next;
      }
    }
  }

  /** Names all that ends at a state, in {@link #outputs}. */
  int handle(int state) {
    return reporting.contains(state) ? handles[reporting.rank(state)] : Outputs.NONE;
  }

  int largestHandle() {
    return Arrays.stream(handles).max().orElse(Outputs.NONE);
  }

  Outputs outputs() {
    return outputs;
  }
}
