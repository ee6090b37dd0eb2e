package io.weir.engine.table;

import io.weir.engine.codec.Input;
import io.weir.engine.codec.Output;
import io.weir.engine.packed.TooLargeException;
import java.util.function.IntFunction;

/**
 * Rows of transitions, each compressed by one of eight alphabet tables that all DFAs share.
 *
 * <p>A transition word is {@code row << 6 | table << 3}. Rows lie in the order of their states, so
 * words compare as state numbers do.
 *
 * @param bases the number of each DFA's state 0
 * @param classes for each byte its class in all eight tables, so that the load does not wait for
 *     the state: the word's low six bits shift the right class into place
 * @param words the word of each state, and one beyond the last
 * @param rows for each state, its word of a default state if it has any, its number, then from
 *     {@code row} on a word for each class
 */
record ActRows(int[] bases, long[] classes, int[] words, int[] rows) {
  /** In place of a successor: the default state's row has it. */
  static final int ELSEWHERE = -1;

  private static final int ROW_SHIFT = 6;
  private static final int MAX_WORDS = (1 << (31 - ROW_SHIFT)) - 1;

  /** Packs rows of 256 successors; {@code defaults} is empty or has an entry for each state. */
  static ActRows pack(int[] bases, IntFunction<int[]> successors, int[] defaults, int mostTables) {
    int states = bases[bases.length - 1];
    AlphabetTables tables = AlphabetTables.choose(states, successors, mostTables);
    int header = defaults.length == 0 ? 1 : 2;
    int[] words = new int[states + 1];
    int length = 0;
    for (int state = 0; state < states; state++) {
      words[state] = (length + header) << ROW_SHIFT | tables.tableOf()[state] << 3;
      length =
          TooLargeException.check(
              (long) length + header + tables.of(state).size(), MAX_WORDS, "transitions");
    }
    words[states] = Integer.MAX_VALUE;
    int[] rows = new int[length];
    for (int state = 0; state < states; state++) {
      int row = words[state] >>> ROW_SHIFT;
      rows[row - 1] = state;
      if (header == 2) {
        rows[row - 2] = words[defaults[state]];
      }
      int[] next = successors.apply(state);
      for (int symbol : tables.of(state).members()) {
        rows[row++] = next[symbol] == ELSEWHERE ? ELSEWHERE : words[next[symbol]];
      }
    }
    long[] classes = new long[256];
    for (int table = 0; table < tables.tables().size(); table++) {
      for (int symbol = 0; symbol < 256; symbol++) {
        classes[symbol] |= (long) tables.tables().get(table).classOf(symbol) << (table << 3);
      }
    }
    return new ActRows(bases, classes, words, rows);
  }

  static ActRows read(Input in) {
    return new ActRows(in.ints(), in.longs(), in.ints(), in.ints());
  }

  /** The word that follows {@code word} on a byte with the given entry of {@code classes}. */
  static int next(int[] rows, int word, long classesOfByte) {
    return rows[(word >>> ROW_SHIFT) + ((int) (classesOfByte >>> word) & 0xff)];
  }

  int defaultOf(int word) {
    return rows[(word >>> ROW_SHIFT) - 2];
  }

  int word(int dfa, int state) {
    return words[bases[dfa] + state];
  }

  int state(int dfa, int word) {
    return rows[(word >>> ROW_SHIFT) - 1] - bases[dfa];
  }

  long sizeInBytes() {
    return (long) Integer.BYTES * (bases.length + words.length + rows.length)
        + (long) Long.BYTES * classes.length;
  }

  void write(Output out) {
    out.ints(bases);
    out.longs(classes);
    out.ints(words);
    out.ints(rows);
  }
}
