package io.weir.engine.table;

import io.weir.engine.codec.Input;
import io.weir.engine.codec.Output;
import io.weir.engine.dfa.Dfa;
import io.weir.engine.dfa.Transitions;
import java.util.List;

/**
 * The layout {@code act-d2fa}: alphabet tables over the rows of a D²FA, in which "not handled here"
 * is one more successor.
 */
public final class ActD2faTransitions implements Transitions {
  private final ActRows packed;

  private ActD2faTransitions(ActRows packed) {
    this.packed = packed;
  }

  public static ActD2faTransitions pack(List<Dfa> dfas) {
    DefaultTransitions d2fa = new DefaultTransitions(dfas);
    return new ActD2faTransitions(
        ActRows.pack(d2fa.bases(), d2fa::row, d2fa.defaults(), AlphabetTables.MAX));
  }

  public static ActD2faTransitions read(Input in) {
    return new ActD2faTransitions(ActRows.read(in));
  }

  @Override
  public long run(int dfa, int state, byte[] data, int from, int to, int firstStop) {
    int[] rows = packed.rows();
    int word = packed.word(dfa, state);
    int stop = packed.word(dfa, firstStop);
    int at = from;
    do {
      long classes = packed.classes()[data[at++] & 0xff];
      int next = ActRows.next(rows, word, classes);
      while (next == ActRows.ELSEWHERE) {
        word = packed.defaultOf(word);
        next = ActRows.next(rows, word, classes);
      }
      word = next;
    } while (at < to && word < stop);
    return Transitions.stop(at, packed.state(dfa, word));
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
