package io.weir.engine.nfa;

import io.weir.engine.codec.Input;
import io.weir.engine.codec.Output;
import io.weir.engine.stream.Longs;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;

/**
 * The links of a {@link BitNfa} that neither stay nor go to the next position. Positions of one
 * word that jump to the same places share an entry, so the many ways out of a count cost one step.
 *
 * @param entryOf for each position that jumps, the index of its entry
 * @param entries each one: the positions that share it, a count, then that many pairs of a word's
 *     index and the positions reached in that word, in rising order
 */
record Jumps(int[] entryOf, long[] entries) {
  private record Key(int word, Map<Integer, Long> targets) {}

  static Jumps of(Nfa nfa) {
    int[] entryOf = new int[nfa.size()];
    Longs entries = new Longs();
    Map<Key, Integer> shared = new HashMap<>();
    for (int p = 0; p < nfa.size(); p++) {
      Map<Integer, Long> targets = new TreeMap<>();
      for (int to : nfa.successors()[p]) {
        if (to != p && to != p + 1) {
          targets.merge(to / 64, 1L << to, (some, more) -> some | more);
        }
      }
      if (targets.isEmpty()) {
        continue;
      }
      entryOf[p] =
          shared.computeIfAbsent(new Key(p / 64, targets), key -> append(key.targets, entries));
      entries.set(entryOf[p], entries.get(entryOf[p]) | 1L << p);
    }
    return new Jumps(entryOf, entries.toArray());
  }

  private static int append(Map<Integer, Long> targets, Longs entries) {
    int entry = entries.size();
    entries.add(0);
    entries.add(targets.size());
    targets.forEach(
        (word, positions) -> {
          entries.add(word);
          entries.add(positions);
        });
    return entry;
  }

  /** Adds to {@code next} what these positions of a word jump to; gives how many words it spans. */
  int follow(int word, long positions, long[] next) {
    int spanned = 0;
    for (long rest = positions; rest != 0; ) {
      int entry = entryOf[word * 64 + Long.numberOfTrailingZeros(rest)];
      rest &= ~entries[entry];
      int end = entry + 2 + 2 * (int) entries[entry + 1];
      for (int pair = entry + 2; pair < end; pair += 2) {
        next[(int) entries[pair]] |= entries[pair + 1];
      }
      spanned = Math.max(spanned, (int) entries[end - 2] + 1);
    }
    return spanned;
  }

  /** What these positions jump to, in an automaton of one word. */
  long followInOneWord(long positions) {
    long reached = 0;
    for (long rest = positions; rest != 0; ) {
      int entry = entryOf[Long.numberOfTrailingZeros(rest)];
      rest &= ~entries[entry];
      reached |= entries[entry + 3];
    }
    return reached;
  }

  long sizeInBytes() {
    return 4L * entryOf.length + 8L * entries.length;
  }

  void write(Output out) {
    out.ints(entryOf);
    out.longs(entries);
  }

  static Jumps read(Input in) {
    return new Jumps(in.ints(), in.longs());
  }
}
