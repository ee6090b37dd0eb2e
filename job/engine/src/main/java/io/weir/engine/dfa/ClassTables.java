package io.weir.engine.dfa;

import io.weir.engine.codec.Input;
import io.weir.engine.codec.Output;
import io.weir.engine.nfa.Alphabet;
import java.util.Arrays;
import java.util.List;

/**
 * The default layout of DFAs: each has its own alphabet compression table, and 16-bit transitions.
 * The table does not depend on the state, so a byte costs one dependent load.
 */
public final class ClassTables implements Transitions {
  /** Rows are padded to a multiple of 4 entries, and a transition is its row's index over 4. */
  private static final int SHIFT = 2;

  private record Table(byte[] classOf, char[] next, int rowUnits, long reciprocal) {
    Table(byte[] classOf, char[] next, int rowUnits) {
      this(classOf, next, rowUnits, (1L << 32) / rowUnits + 1);
    }

    /** The row over the units of a row, without a division. */
    int stateOf(int row) {
      return (int) ((row * reciprocal) >>> 32);
    }

    static Table of(Dfa dfa) {
      int units = units(dfa.classes());
      char[] next = new char[(dfa.states() * units) << SHIFT];
      for (int edge = 0; edge < dfa.states() * dfa.classes(); edge++) {
        int row = (edge / dfa.classes() * units) << SHIFT;
        next[row + edge % dfa.classes()] = (char) (dfa.next()[edge] * units);
      }
      return new Table(new Alphabet(dfa.classOf(), dfa.classes()).toBytes(), next, units);
    }
  }

  private final Table[] tables;

  private ClassTables(List<Table> tables) {
    this.tables = tables.toArray(Table[]::new);
  }

  public static ClassTables pack(List<Dfa> dfas) {
    return new ClassTables(dfas.stream().map(Table::of).toList());
  }

  public static ClassTables read(Input input) {
    return new ClassTables(input.list(in -> new Table(in.bytes(), in.chars(), in.integer())));
  }

  /** The most states that 16 bits can address; no DFA is built larger. */
  static int maxStates(int classes) {
    return (1 << Character.SIZE) / units(classes);
  }

  private static int units(int classes) {
    return (classes + (1 << SHIFT) - 1) >> SHIFT;
  }

  /** Where one byte leads from a state. */
  public int step(int dfa, int state, byte symbol) {
    Table table = tables[dfa];
    return table.stateOf(
        table.next[((state * table.rowUnits) << SHIFT) + (table.classOf[symbol & 0xff] & 0xff)]);
  }

  /** The classes of bytes that behave alike in all of the DFAs {@code [from, to)}. */
  public Alphabet alphabet(int from, int to) {
    Alphabet alphabet = new Alphabet(new int[256], 1);
    for (int dfa = from; dfa < to; dfa++) {
      byte[] classOf = tables[dfa].classOf;
      alphabet = alphabet.refine(symbol -> classOf[symbol] & 0xff, 256);
    }
    return alphabet;
  }

  @Override
  public long run(int dfa, int state, byte[] data, int from, int to, int firstStop) {
    Table table = tables[dfa];
    byte[] classOf = table.classOf;
    char[] next = table.next;
    int row = state * table.rowUnits;
    int stop = firstStop * table.rowUnits;
    int at = from;
    do {
      row = next[(row << SHIFT) + (classOf[data[at++] & 0xff] & 0xff)];
    } while (row < stop && at < to);
    return Transitions.stop(at, table.stateOf(row));
  }

  @Override
  public void run(Lane[] lanes) {
    Table table = tables[lanes[0].dfa];
    byte[] classOf = table.classOf;
    char[] next = table.next;
    int units = table.rowUnits;
    int stop = lanes[0].firstStop * units;
    Lane a = lanes[0];
    Lane b = lanes[1];
    Lane c = lanes[2];
    Lane d = lanes[3];
    int count = Math.min(Math.min(a.to - a.at, b.to - b.at), Math.min(c.to - c.at, d.to - d.at));
    int rowA = a.state * units;
    int rowB = b.state * units;
    int rowC = c.state * units;
    int rowD = d.state * units;
    int atA = a.at;
    int atB = b.at;
    int atC = c.at;
    int atD = d.at;
    byte[] dataA = a.data;
    byte[] dataB = b.data;
    byte[] dataC = c.data;
    byte[] dataD = d.data;
    int last = 0;
    for (; last < count; last++) {
      rowA = next[(rowA << SHIFT) + (classOf[dataA[atA + last] & 0xff] & 0xff)];
      rowB = next[(rowB << SHIFT) + (classOf[dataB[atB + last] & 0xff] & 0xff)];
      rowC = next[(rowC << SHIFT) + (classOf[dataC[atC + last] & 0xff] & 0xff)];
      rowD = next[(rowD << SHIFT) + (classOf[dataD[atD + last] & 0xff] & 0xff)];
      if (rowA >= stop || rowB >= stop || rowC >= stop || rowD >= stop) {
        break;
      }
    }
    int done = Math.min(last + 1, count);
    a.moveTo(atA + done, table.stateOf(rowA));
    b.moveTo(atB + done, table.stateOf(rowB));
    c.moveTo(atC + done, table.stateOf(rowC));
    d.moveTo(atD + done, table.stateOf(rowD));
  }

  @Override
  public long sizeInBytes() {
    return Arrays.stream(tables)
        .mapToLong(table -> table.classOf.length + 2L * table.next.length)
        .sum();
  }

  @Override
  public void write(Output output) {
    output.list(
        Arrays.asList(tables),
        (table, out) -> {
          out.bytes(table.classOf);
          out.chars(table.next);
          out.number(table.rowUnits);
        });
  }
}
