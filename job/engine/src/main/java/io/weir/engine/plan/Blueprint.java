package io.weir.engine.plan;

import io.weir.engine.dfa.Dfa;
import io.weir.engine.literal.Literal;
import io.weir.engine.run.Wiring;
import java.util.List;

/**
 * A planned set whose literals and DFAs are still to be packed in some layout.
 *
 * @param literals the patterns that are literals, and the triggers and pieces of the others
 * @param dfas in the order of the wiring's machines
 * @param placements how each part of each regex runs; patterns given as literals have none
 */
public record Blueprint(
    List<Literal> literals, List<Dfa> dfas, Wiring wiring, List<Placement> placements) {}
