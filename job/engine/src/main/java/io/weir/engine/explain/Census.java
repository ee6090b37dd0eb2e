package io.weir.engine.explain;

import io.weir.engine.ac.FullAc;
import io.weir.engine.packed.Ints;
import io.weir.engine.plan.Blueprint;
import io.weir.engine.plan.Placement;
import io.weir.engine.plan.Placement.Way;
import io.weir.engine.run.Wiring;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;

/** How many patterns, automata and states a blueprint has for one way to run. */
public final class Census {
  private final Ints patterns = new Ints();
  private int automata;
  private long states;

  private Census() {}

  /** The ways that the blueprint uses. A pattern counts in each way that a part of it runs. */
  public static Map<Way, Census> of(Blueprint blueprint) {
    Map<Way, Census> ways = new EnumMap<>(Way.class);
    if (!blueprint.literals().isEmpty()) {
      Census literals = in(ways, Way.LITERALS);
      literals.automata = 1;
      literals.states = FullAc.countStates(blueprint.literals());
      blueprint.literals().stream()
          .filter(literal -> literal.report() >= 0)
          .forEach(literal -> literals.patterns.add(literal.report()));
    }
    for (Placement placement : blueprint.placements()) {
      Census census = in(ways, placement.way());
      census.patterns.add(placement.pattern());
      switch (placement.way()) {
        case NFA, REGISTERS -> {
          census.automata++;
          census.states += placement.units();
        }
        case BACKTRACKING -> census.automata++;
        default -> {
          // Literals and DFAs are shared between patterns, and are counted as they were built.
        }
      }
    }
    for (int dfa = 0; dfa < blueprint.dfas().size(); dfa++) {
      Census census = in(ways, wayOfDfa(blueprint.wiring(), dfa));
      census.automata++;
      census.states += blueprint.dfas().get(dfa).states();
    }
    return ways;
  }

  private static Census in(Map<Way, Census> ways, Way way) {
    return ways.computeIfAbsent(way, unused -> new Census());
  }

  static Way wayOfDfa(Wiring wiring, int dfa) {
    if (dfa >= wiring.machines().size() - wiring.groups()) {
      return Way.DFA_GROUP;
    }
    return wiring.lookbacks()[dfa] == Wiring.ANCHORED ? Way.ANCHORED_DFA : Way.SLEEPING_DFA;
  }

  public int patterns() {
    return (int) Arrays.stream(patterns.toArray()).sorted().distinct().count();
  }

  public int automata() {
    return automata;
  }

  /** States, or for NFAs their positions and for cut patterns their registers. */
  public long states() {
    return states;
  }
}
