package io.weir.engine.run;

import io.weir.engine.dfa.Transitions;
import io.weir.engine.literal.LiteralMatcher;

/** A compiled set, ready to run. Immutable. */
public record Program(LiteralMatcher literals, Transitions transitions, Wiring wiring) {
  public long sizeInBytes() {
    return literals.sizeInBytes() + transitions.sizeInBytes() + wiring.sizeInBytes();
  }
}
