package io.weir.engine.table;

import io.weir.engine.codec.Input;
import io.weir.engine.codec.Output;
import io.weir.engine.dfa.Dfa;
import io.weir.engine.dfa.Transitions;
import io.weir.engine.packed.Ints;
import io.weir.engine.packed.PackedInts;
import java.util.List;

/**
 * The layout {@code d2fa}: a state has a bitmap and an array of the transitions it keeps, and a
 * default state that is asked for the rest. States are stored as numbered in their own DFA.
 */
public final class D2faTransitions implements Transitions {
  /** The index of each DFA's state 0 in the next three arrays. */
  private final int[] bases;

  private final Bitmaps bitmaps;
  private final PackedInts defaults;

  /** Where each state's part of {@link #successors} starts. */
  private final PackedInts starts;

  private final PackedInts successors;

  private D2faTransitions(
      int[] bases, Bitmaps bitmaps, PackedInts defaults, PackedInts starts, PackedInts successors) {
    this.bases = bases;
    this.bitmaps = bitmaps;
    this.defaults = defaults;
    this.starts = starts;
    this.successors = successors;
  }

  public static D2faTransitions pack(List<Dfa> dfas) {
    DefaultTransitions d2fa = new DefaultTransitions(dfas);
    int[] bases = d2fa.bases();
    int[] defaults = new int[bases[dfas.size()]];
    int[] starts = new int[defaults.length];
    Bitmaps.Builder bitmaps = new Bitmaps.Builder();
    Ints successors = new Ints();
    for (int dfa = 0; dfa < dfas.size(); dfa++) {
      for (int state = bases[dfa]; state < bases[dfa + 1]; state++) {
        int[] row = d2fa.row(state);
        bitmaps.add(row, ActRows.ELSEWHERE);
        defaults[state] = d2fa.defaults()[state] - bases[dfa];
        starts[state] = successors.size();
        for (int successor : row) {
          if (successor != ActRows.ELSEWHERE) {
            successors.add(successor - bases[dfa]);
          }
        }
      }
    }
    return new D2faTransitions(
        bases,
        bitmaps.build(),
        PackedInts.of(defaults),
        PackedInts.of(starts),
        PackedInts.of(successors.toArray()));
  }

  public static D2faTransitions read(Input in) {
    return new D2faTransitions(
        in.ints(), Bitmaps.read(in), PackedInts.read(in), PackedInts.read(in), PackedInts.read(in));
  }

  @Override
  public long run(int dfa, int state, byte[] data, int from, int to, int firstStop) {
    int base = bases[dfa];
    int current = state;
    int at = from;
    do {
      int symbol = data[at++] & 0xff;
      int index = bitmaps.indexOf(base + current, symbol);
      while (index < 0) {
        current = defaults.get(base + current);
        index = bitmaps.indexOf(base + current, symbol);
      }
      current = successors.get(starts.get(base + current) + index);
    } while (at < to && current < firstStop);
    return Transitions.stop(at, current);
  }

  @Override
  public long sizeInBytes() {
    return (long) Integer.BYTES * bases.length
        + bitmaps.sizeInBytes()
        + defaults.sizeInBytes()
        + starts.sizeInBytes()
        + successors.sizeInBytes();
  }

  @Override
  public void write(Output out) {
    out.ints(bases);
    bitmaps.write(out);
    defaults.write(out);
    starts.write(out);
    successors.write(out);
  }
}
