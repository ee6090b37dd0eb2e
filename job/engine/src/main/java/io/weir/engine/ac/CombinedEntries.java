package io.weir.engine.ac;

import io.weir.engine.packed.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Entry combination: states share an entry of the input translation table as long as no two want
 * different offsets in one column (a resource conflict), and no offset of one leads another to a
 * state that accepts that column's symbol (an overwriting conflict).
 */
final class CombinedEntries {
  /** In a column without an item. Zero would not do: it is the offset of a loop. */
  static final int EMPTY = Integer.MIN_VALUE;

  /** How many of the latest entries a state tries; all of them would take quadratic time. */
  private static final int TRIED = 256;

  /** The offsets for each of 256 symbols, and the states that use them. */
  static final class Entry {
    private final int[] offsets = new int[256];
    private final Ints columns = new Ints();
    private final Ints states = new Ints();

    private Entry() {
      Arrays.fill(offsets, EMPTY);
    }

    int offset(int column) {
      return offsets[column];
    }

    /** The columns that are not empty. */
    Ints columns() {
      return columns;
    }

    Ints states() {
      return states;
    }
  }

  private final byte[] accepted;
  private final List<Entry> entries = new ArrayList<>();
  private final boolean[] wanted = new boolean[256];

  /** {@code accepted} has for each state the symbol on which it is entered. */
  CombinedEntries(byte[] accepted) {
    this.accepted = accepted;
  }

  List<Entry> entries() {
    return entries;
  }

  /** Gives a state with these successors an entry. */
  void add(int state, int[] successors) {
    for (int successor : successors) {
      wanted[column(successor)] = true;
    }
    int index = Math.max(0, entries.size() - TRIED);
    while (index < entries.size() && !fits(entries.get(index), state, successors)) {
      index++;
    }
    if (index == entries.size()) {
      entries.add(new Entry());
    }
    Entry entry = entries.get(index);
    entry.states.add(state);
    for (int successor : successors) {
      int column = column(successor);
      wanted[column] = false;
      if (entry.offsets[column] == EMPTY) {
        entry.offsets[column] = successor - state;
        entry.columns.add(column);
      }
    }
  }

  private boolean fits(Entry entry, int state, int[] successors) {
    for (int successor : successors) {
      int present = entry.offsets[column(successor)];
      if (present != EMPTY && present != successor - state) {
        return false;
      }
    }
    for (int i = 0; i < entry.columns.size(); i++) {
      int column = entry.columns.get(i);
      if (!wanted[column] && accepts(state + entry.offsets[column], column)) {
        return false;
      }
    }
    for (int successor : successors) {
      int column = column(successor);
      for (int i = 0; entry.offsets[column] == EMPTY && i < entry.states.size(); i++) {
        if (accepts(entry.states.get(i) + successor - state, column)) {
          return false;
        }
      }
    }
    return true;
  }

  private int column(int successor) {
    return accepted[successor] & 0xff;
  }

  private boolean accepts(int state, int column) {
    return state > Trie.ROOT && state < accepted.length && column(state) == column;
  }
}
