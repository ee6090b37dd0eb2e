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
    LITERALS("literals", "all found in one pass, with the triggers of sleeping automata"),
    REGISTERS("registers", "cut into pieces, with flags, counters and bit queues between them"),
    ANCHORED_DFA("anchored DFAs", "run at the start of a stream until nothing can match"),
    SLEEPING_DFA("sleeping DFAs", "run only after text that every match must hold"),
    DFA_GROUP("DFA groups", "read every byte, several flows at a time"),
    NFA("NFAs", "bit-parallel, for patterns whose DFA would explode; asleep where they can be"),
    BACKTRACKING("backtracking", "confirms what an automaton found, under a step budget");

    private final String title;
    private final String description;

    Way(String title, String description) {
      this.title = title;
      this.description = description;
    }

    public String title() {
      return title;
    }

    public String description() {
      return description;
    }
  }
}
