package io.weir.engine.table;

import io.weir.engine.dfa.Dfa;
import io.weir.engine.packed.Bits;
import io.weir.engine.packed.Ints;
import io.weir.engine.packed.PackedInts;
import io.weir.engine.packed.TooLargeException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/** Fills the arrays that {@link BitmapTransitions} describes. */
final class BitmapPacker {
  private final int[] bases;
  private final byte[] labelBits;
  private final Bitmaps.Builder bitmaps = new Bitmaps.Builder();
  private final int[] failures;
  private final int[] entryStarts;
  private final int[] entryBits;
  private final int[] tableStarts;
  private final Ints pointers = new Ints();
  private final Ints members = new Ints();
  private byte[] entries = Bits.allocate(0);
  private long entriesEnd;

  /** {@code merger} gives for each state the one that stands for its merged state. */
  BitmapPacker(List<Dfa> dfas, Function<SparseRows, int[]> merger) {
    bases = new StateRows(dfas).bases();
    labelBits = new byte[dfas.size()];
    failures = new int[bases[dfas.size()]];
    entryStarts = new int[failures.length];
    entryBits = new int[failures.length];
    tableStarts = new int[failures.length];
    for (int number = 0; number < dfas.size(); number++) {
      Dfa dfa = dfas.get(number);
      SparseRows rows = SparseRows.of(dfa);
      for (int state = 0; state < dfa.states(); state++) {
        bitmaps.add(SparseRows.row(dfa, state), rows.failures()[state]);
        failures[bases[number] + state] = rows.failures()[state];
      }
      addTables(number, dfa, rows, groups(merger.apply(rows)));
    }
  }

  private static Collection<List<Integer>> groups(int[] leaders) {
    Map<Integer, List<Integer>> groups = new TreeMap<>();
    for (int state = 0; state < leaders.length; state++) {
      groups.computeIfAbsent(leaders[state], unused -> new ArrayList<>()).add(state);
    }
    return groups.values();
  }

  private void addTables(int number, Dfa dfa, SparseRows rows, Collection<List<Integer>> groups) {
    int labelWidth = Bits.width(groups.stream().mapToInt(List::size).max().orElse(1) - 1L);
    labelBits[number] = (byte) labelWidth;
    int[] pointerTo = new int[dfa.states()];
    int[] labelOf = new int[dfa.states()];
    for (List<Integer> group : groups) {
      for (int label = 0; label < group.size(); label++) {
        int state = group.get(label);
        labelOf[state] = label;
        pointerTo[state] = labelWidth == 0 ? state : members.size() - label;
        if (labelWidth > 0) {
          members.add(state);
        }
      }
    }
    for (List<Integer> group : groups) {
      int[] table =
          group.stream()
              .flatMapToInt(state -> Arrays.stream(rows.targets()[state]))
              .map(target -> pointerTo[target])
              .sorted()
              .distinct()
              .toArray();
      int width = Bits.width(table.length - 1L) + labelWidth;
      for (int state : group) {
        int own = bases[number] + state;
        tableStarts[own] = pointers.size();
        entryStarts[own] =
            TooLargeException.check(entriesEnd, Integer.MAX_VALUE, "bits of transitions");
        entryBits[own] = width;
        for (int target : SparseRows.row(dfa, state)) {
          if (target != rows.failures()[state]) {
            int index = Arrays.binarySearch(table, pointerTo[target]);
            addEntry(index << labelWidth | labelOf[target], width);
          }
        }
      }
      Arrays.stream(table).forEach(pointers::add);
    }
  }

  private void addEntry(int entry, int width) {
    if ((entriesEnd >>> 3) + 2 * Long.BYTES > entries.length) {
      entries = Arrays.copyOf(entries, 2 * (entries.length + Long.BYTES));
    }
    entriesEnd = Bits.put(entries, entriesEnd, width, entry);
  }

  int[] bases() {
    return bases;
  }

  byte[] labelBits() {
    return labelBits;
  }

  Bitmaps bitmaps() {
    return bitmaps.build();
  }

  PackedInts failures() {
    return PackedInts.of(failures);
  }

  PackedInts entryStarts() {
    return PackedInts.of(entryStarts);
  }

  PackedInts entryBits() {
    return PackedInts.of(entryBits);
  }

  PackedInts tableStarts() {
    return PackedInts.of(tableStarts);
  }

  byte[] entries() {
    return Arrays.copyOf(entries, (int) (entriesEnd >>> 3) + Long.BYTES);
  }

  int[] pointers() {
    return pointers.toArray();
  }

  PackedInts members() {
    return PackedInts.of(members.toArray());
  }
}
