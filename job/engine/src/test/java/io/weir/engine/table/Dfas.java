package io.weir.engine.table;

import io.weir.engine.dfa.Dfa;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;

/** DFAs for tests of layouts, which look at nothing but the transitions. */
public final class Dfas {
  private Dfas() {}

  /** A DFA from its transition function, with a class for each byte. */
  static Dfa of(int states, IntBinaryOperator step) {
    int[] next = new int[states * 256];
    Arrays.setAll(next, at -> step.applyAsInt(at / 256, at % 256));
    return new Dfa(
        IntStream.range(0, 256).toArray(), 256, next, new long[states][0], 0, 0, states, states);
  }

  /** Rows that are new, or an earlier row with a few changes, as the rows of real DFAs are. */
  public static Dfa random(Random random, int states, int classes) {
    int[] classOf = new int[256];
    Arrays.setAll(classOf, symbol -> symbol < classes ? symbol : random.nextInt(classes));
    int[] next = new int[states * classes];
    for (int state = 0; state < states; state++) {
      int changes = random.nextInt(4);
      if (state > 0 && random.nextInt(8) > 0) {
        System.arraycopy(next, random.nextInt(state) * classes, next, state * classes, classes);
      } else {
        Arrays.fill(next, state * classes, (state + 1) * classes, random.nextInt(states));
        changes = random.nextInt(2 * classes);
      }
      for (; changes > 0; changes--) {
        next[state * classes + random.nextInt(classes)] = random.nextInt(states);
      }
    }
    int firstReporting = states - random.nextInt(states / 4 + 2);
    int firstResting = Math.max(0, firstReporting - random.nextInt(3));
    return new Dfa(classOf, classes, next, new long[states][0], 0, 0, firstResting, firstReporting);
  }
}
