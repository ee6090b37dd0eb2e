package io.weir.engine.plan;

/**
 * How one part of a regex runs. A regex with alternatives, a cut or a confirmation has several.
 *
 * @param units its literals, states, positions or registers, as the way has it
 * @param wakeShare the guessed share of input places that wake it; 1 if it sees every byte
 */
public record Placement(int pattern, Way way, int units, double wakeShare) {
  /** The ways to run, roughly from the cheapest on. */
  public enum Way {
    LITERALS,
    REGISTERS,
    ANCHORED_DFA,
    SLEEPING_DFA,
    DFA_GROUP,
    NFA,
    BACKTRACKING
  }
}
