package io.weir.engine.table;

import io.weir.engine.codec.Input;
import io.weir.engine.codec.Output;
import io.weir.engine.dfa.Dfa;
import io.weir.engine.dfa.Lane;
import io.weir.engine.dfa.Transitions;
import io.weir.engine.packed.TooLargeException;
import java.util.List;

/** The layout {@code table}: 256 words a state, the baseline of the papers. */
public final class FullTransitions implements Transitions {
  /** What one state takes. */
  public static final int STATE_BYTES = 256 * Integer.BYTES;

  private static final int MAX_STATES = 500_000;

  private final int[] bases;

  /** At a state's row plus a byte, the successor's row: its number times 256. */
  private final int[] next;

  private FullTransitions(int[] bases, int[] next) {
    this.bases = bases;
    this.next = next;
  }

  public static FullTransitions pack(List<Dfa> dfas) {
    StateRows states = new StateRows(dfas);
    int[] next = new int[TooLargeException.check(states.count(), MAX_STATES, "DFA states") << 8];
    for (int state = 0; state < states.count(); state++) {
      int[] row = states.row(state);
      for (int symbol = 0; symbol < 256; symbol++) {
        next[state << 8 | symbol] = row[symbol] << 8;
      }
    }
    return new FullTransitions(states.bases(), next);
  }

  public static FullTransitions read(Input in) {
    return new FullTransitions(in.ints(), in.ints());
  }

  @Override
  public long run(int dfa, int state, byte[] data, int from, int to, int firstStop) {
    int[] next = this.next;
    int row = row(dfa, state);
    int stop = row(dfa, firstStop);
    for (int at = from; at < to; at++) {
      row = next[row + (data[at] & 0xff)];
      if (row >= stop) {
        return Transitions.stop(at + 1, state(dfa, row));
      }
    }
    return Transitions.stop(to, state(dfa, row));
  }

  @Override
  public void run(Lane[] lanes) {
    int[] next = this.next;
    Lane a = lanes[0];
    Lane b = lanes[1];
    Lane c = lanes[2];
    Lane d = lanes[3];
    int rowA = row(a.dfa, a.state);
    int rowB = row(a.dfa, b.state);
    int rowC = row(a.dfa, c.state);
    int rowD = row(a.dfa, d.state);
    int stop = row(a.dfa, a.firstStop);
    int atA = a.at;
    int atB = b.at;
    int atC = c.at;
    int atD = d.at;
    int most = Math.min(Math.min(a.to - atA, b.to - atB), Math.min(c.to - atC, d.to - atD));
    int steps = 0;
    while (steps < most) {
      rowA = next[rowA + (a.data[atA + steps] & 0xff)];
      rowB = next[rowB + (b.data[atB + steps] & 0xff)];
      rowC = next[rowC + (c.data[atC + steps] & 0xff)];
      rowD = next[rowD + (d.data[atD + steps] & 0xff)];
      steps++;
      if (rowA >= stop || rowB >= stop || rowC >= stop || rowD >= stop) {
        break;
      }
    }
    a.moveTo(atA + steps, state(a.dfa, rowA));
    b.moveTo(atB + steps, state(a.dfa, rowB));
    c.moveTo(atC + steps, state(a.dfa, rowC));
    d.moveTo(atD + steps, state(a.dfa, rowD));
  }

  private int row(int dfa, int state) {
    return (bases[dfa] + state) << 8;
  }

  private int state(int dfa, int row) {
    return (row >>> 8) - bases[dfa];
  }

  @Override
  public long sizeInBytes() {
    return (long) Integer.BYTES * (bases.length + next.length);
  }

  @Override
  public void write(Output out) {
    out.ints(bases);
    out.ints(next);
  }
}
