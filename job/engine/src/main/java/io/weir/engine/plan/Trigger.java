package io.weir.engine.plan;

import io.weir.engine.syntax.ByteSet;
import java.util.List;

/**
 * Strings of which every match of a branch holds one, near enough to its start that the bytes
 * before it can be replayed from the flow's history.
 *
 * @param item the top-level item of the branch at which the strings begin
 * @param condition what must hold just before a string, which only a DFA group checks
 * @param lookback the most bytes from the one before a match to the end of its string
 * @param literal whether the literal matcher finds the strings, or else a DFA group
 * @param cost about the share of places at which it will wake the branch
 */
record Trigger(
    int item,
    int condition,
    List<List<ByteSet>> strings,
    int lookback,
    boolean literal,
    double cost) {
  /** A branch woken more often than this is better off awake. */
  private static final double RARE = 1e-3;

  boolean isRare() {
    return cost < RARE;
  }
}
