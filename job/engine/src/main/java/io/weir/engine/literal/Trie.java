package io.weir.engine.literal;

import io.weir.engine.codec.Input;
import io.weir.engine.codec.Output;
import io.weir.engine.stream.Hits;
import io.weir.engine.stream.Window;

/**
 * The Aho-Corasick automaton from depth eight down, path-compressed. States are numbered depth
 * first, so that a one-way path is a run of {@code labels} that is compared eight bytes at a time.
 * State 0 is every state above depth eight: a failure that leads there is not stored, and hands the
 * input back to the filter.
 *
 * @param labels the byte that leads to each state, and eight more
 * @param flags for each 64 states, {@link #FLAG_WORDS} longs: the bitmaps named below, then the
 *     number of earlier states that report (high half) and that have a failure (low half)
 * @param failures the failure of each state that has one, in order
 * @param outputs linked lists, two ints a node: a report and the next node or 0. Node 0 is unused,
 *     and node k is the list of the kth state that reports
 */
record Trie(byte[] labels, long[] flags, Branches branches, int[] failures, int[] outputs) {
  static final int MAX_STATE = (1 << 27) - 1;

  static final int REPORTS = 0;
  static final int LEAF = 1;
  static final int BRANCHES = 2;
  static final int FAILS = 3;
  static final int RANKS = 4;
  static final int FLAG_WORDS = 5;

  /**
   * Reports for a state that was just reached at {@code at}, then goes on as {@link #resume} does.
   */
  long enter(int state, boolean caseless, byte[] bytes, int at, int end, Hits hits) {
    reportIfAny(state, at, hits);
    return resume(state, caseless, bytes, at, end, hits);
  }

  /**
   * Follows the input from {@code from} until {@code end} or a failure to state 0.
   *
   * @return where it stopped, above the state it is in
   */
  long resume(int start, boolean caseless, byte[] bytes, int from, int end, Hits hits) {
    int state = start;
    int at = from;
    while (at < end && state != 0) {
      long input = Window.longAt(bytes, at);
      input = caseless ? Keys.lower(input) : input;
      int same = Long.numberOfTrailingZeros(input ^ Window.longAt(labels, state + 1)) >>> 3;
      if (same != 0 && !has(LEAF, state)) {
        // Every leaf reports, so stopping at the next state that does keeps this on the path.
        long ahead =
            (flags[((state + 1) >>> 6) * FLAG_WORDS + REPORTS] | Long.MIN_VALUE) >>> (state + 1);
        int steps = Math.min(Math.min(same, end - at), Long.numberOfTrailingZeros(ahead) + 1);
        state += steps;
        at += steps;
        reportIfAny(state, at, hits);
        continue;
      }
      int target = has(BRANCHES, state) ? branches.target(state, (int) input & 0xff) : 0;
      if (target == 0) {
        state = has(FAILS, state) ? failures[(int) ranks(state) + rankInWord(FAILS, state)] : 0;
      } else if (target == state && !has(REPORTS, state)) {
        at = Keys.endOfRun(bytes, at, end);
      } else {
        state = target;
        reportIfAny(state, ++at, hits);
      }
    }
    return (long) at << 32 | state;
  }

  /** Reads what a walk from a state begins with, which brings that into the cache. */
  int touchState(int state) {
    return labels[state + 1] + (int) flags[(state >>> 6) * FLAG_WORDS];
  }

  /** The same for a list of outputs. */
  int touchOutputs(int list) {
    return outputs[2 * list];
  }

  /** Where a byte leads from a state without a failure, or 0. */
  int child(int state, byte symbol) {
    if (!has(LEAF, state) && labels[state + 1] == symbol) {
      return state + 1;
    }
    return has(BRANCHES, state) ? branches.target(state, symbol & 0xff) : 0;
  }

  private void reportIfAny(int state, int at, Hits hits) {
    if (has(REPORTS, state)) {
      report(outputOf(state), at, hits);
    }
  }

  /** The list of a state that reports. */
  int outputOf(int state) {
    return 1 + (int) (ranks(state) >>> 32) + rankInWord(REPORTS, state);
  }

  void report(int list, int at, Hits hits) {
    for (int node = list; node != 0; node = outputs[2 * node + 1]) {
      hits.add(outputs[2 * node], at);
    }
  }

  boolean has(int flag, int state) {
    return (flags[(state >>> 6) * FLAG_WORDS + flag] >>> state & 1) != 0;
  }

  private long ranks(int state) {
    return flags[(state >>> 6) * FLAG_WORDS + RANKS];
  }

  private int rankInWord(int flag, int state) {
    return Long.bitCount(flags[(state >>> 6) * FLAG_WORDS + flag] & ~(-1L << state));
  }

  long sizeInBytes() {
    return labels.length
        + 8L * flags.length
        + branches.sizeInBytes()
        + 4L * (failures.length + outputs.length);
  }

  void write(Output out) {
    out.bytes(labels);
    out.longs(flags);
    branches.write(out);
    out.ints(failures);
    out.ints(outputs);
  }

  static Trie read(Input in) {
    return new Trie(in.bytes(), in.longs(), Branches.read(in), in.ints(), in.ints());
  }
}
