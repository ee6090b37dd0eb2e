package io.weir.engine.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * A few alphabet compression tables, and which of them each state uses.
 *
 * @param tables narrowest first
 * @param tableOf for each state, an index into {@code tables}
 */
record AlphabetTables(List<Partition> tables, int[] tableOf) {
  static final int MAX = 8;

  /** The states that distinguish between the same bytes; the algorithms move them as one. */
  record Alike(Partition partition, int states) {}

  /** At most {@code most} tables for the given rows of 256 successors. */
  static AlphabetTables choose(int states, IntFunction<int[]> rows, int most) {
    Map<Partition, Integer> numbers = new LinkedHashMap<>();
    int[] numberOf = new int[states];
    for (int state = 0; state < states; state++) {
      Partition own = new Partition(rows.apply(state));
      numberOf[state] = numbers.computeIfAbsent(own, unused -> numbers.size());
    }
    int[] counts = new int[numbers.size()];
    for (int number : numberOf) {
      counts[number]++;
    }
    // Algorithm 2: a table for each of these is best, if there are not too many.
    List<Alike> all = new ArrayList<>();
    numbers.forEach((partition, number) -> all.add(new Alike(partition, counts[number])));
    List<List<Alike>> subsets =
        all.size() <= most ? all.stream().map(List::of).toList() : split(all, most);
    List<Partition> tables =
        subsets.stream()
            .map(AlphabetTables::tableFor)
            .sorted(Comparator.comparingInt(Partition::size))
            .toList();
    // A state may fit a narrower table than the one that was made for its subset.
    Map<Integer, Integer> narrowest = new HashMap<>();
    int[] tableOf = new int[states];
    for (int state = 0; state < states; state++) {
      tableOf[state] =
          narrowest.computeIfAbsent(
              numberOf[state], number -> firstThatFits(tables, all.get(number).partition()));
    }
    return new AlphabetTables(tables, tableOf);
  }

  Partition of(int state) {
    return tables.get(tableOf[state]);
  }

  static Partition tableFor(List<Alike> subset) {
    return Partition.common(subset.stream().map(Alike::partition).toList());
  }

  /** Algorithm 3: takes off half of the remaining states, those with a narrow table, each time. */
  private static List<List<Alike>> split(List<Alike> all, int most) {
    List<List<Alike>> subsets = new ArrayList<>();
    List<Alike> remaining = all;
    while (subsets.size() < most - 1) {
      NarrowHalf half = new NarrowHalf(remaining);
      if (half.discarded().isEmpty()) {
        break;
      }
      subsets.add(half.covered());
      remaining = half.discarded();
    }
    subsets.add(remaining);
    return subsets;
  }

  private static int firstThatFits(List<Partition> tables, Partition own) {
    int table = 0;
    while (!tables.get(table).refines(own)) {
      table++;
    }
    return table;
  }
}
