package io.weir.engine.table;

import io.weir.engine.codec.Input;
import io.weir.engine.codec.Output;
import io.weir.engine.dfa.Dfa;
import io.weir.engine.dfa.Lane;
import io.weir.engine.dfa.Transitions;
import java.util.List;

/** The layout {@code act}: multiple alphabet compression tables, as {@link ActRows} holds them. */
public final class ActTransitions implements Transitions {
  private final ActRows packed;

  private ActTransitions(ActRows packed) {
    this.packed = packed;
  }

  public static ActTransitions pack(List<Dfa> dfas) {
    return pack(dfas, AlphabetTables.MAX);
  }

  /** Packs with at most so many tables, from 1 to 8. */
  public static ActTransitions pack(List<Dfa> dfas, int tables) {
    if (tables < 1 || tables > AlphabetTables.MAX) {
      throw new IllegalArgumentException("1 to 8 tables, not " + tables);
    }
    StateRows states = new StateRows(dfas);
    return new ActTransitions(ActRows.pack(states.bases(), states::row, new int[0], tables));
  }

  public static ActTransitions read(Input in) {
    return new ActTransitions(ActRows.read(in));
  }

  @Override
  public long run(int dfa, int state, byte[] data, int from, int to, int firstStop) {
    int[] rows = packed.rows();
    long[] classes = packed.classes();
    int word = packed.word(dfa, state);
    int stop = packed.word(dfa, firstStop);
    for (int at = from; at < to; at++) {
      word = ActRows.next(rows, word, classes[data[at] & 0xff]);
      if (word >= stop) {
        return Transitions.stop(at + 1, packed.state(dfa, word));
      }
    }
    return Transitions.stop(to, packed.state(dfa, word));
  }

  @Override
  public void run(Lane[] lanes) {
    int[] rows = packed.rows();
    long[] classes = packed.classes();
    Lane a = lanes[0];
    Lane b = lanes[1];
    Lane c = lanes[2];
    Lane d = lanes[3];
    int wordA = packed.word(a.dfa, a.state);
    int wordB = packed.word(a.dfa, b.state);
    int wordC = packed.word(a.dfa, c.state);
    int wordD = packed.word(a.dfa, d.state);
    int stop = packed.word(a.dfa, a.firstStop);
    int atA = a.at;
    int atB = b.at;
    int atC = c.at;
    int atD = d.at;
    int most = Math.min(Math.min(a.to - atA, b.to - atB), Math.min(c.to - atC, d.to - atD));
    int steps = 0;
    while (steps < most) {
      wordA = ActRows.next(rows, wordA, classes[a.data[atA + steps] & 0xff]);
      wordB = ActRows.next(rows, wordB, classes[b.data[atB + steps] & 0xff]);
      wordC = ActRows.next(rows, wordC, classes[c.data[atC + steps] & 0xff]);
      wordD = ActRows.next(rows, wordD, classes[d.data[atD + steps] & 0xff]);
      steps++;
      if (wordA >= stop || wordB >= stop || wordC >= stop || wordD >= stop) {
        break;
      }
    }
    a.moveTo(atA + steps, packed.state(a.dfa, wordA));
    b.moveTo(atB + steps, packed.state(a.dfa, wordB));
    c.moveTo(atC + steps, packed.state(a.dfa, wordC));
    d.moveTo(atD + steps, packed.state(a.dfa, wordD));
  }

  @Override
  public long sizeInBytes() {
    return packed.sizeInBytes();
  }

  @Override
  public void write(Output out) {
    packed.write(out);
  }
}
