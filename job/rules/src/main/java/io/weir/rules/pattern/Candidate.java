package io.weir.rules.pattern;

import io.weir.engine.codec.Input;
import io.weir.engine.codec.Output;

/** A match of a rule's pattern that ends at {@code end} in its stream, not yet checked. */
record Candidate(PatternRule rule, long end) {

  static Candidate read(Input in) {
    return new Candidate(PatternRule.read(in), in.number());
  }

  void writeTo(Output out) {
    rule.writeTo(out);
    out.number(end);
  }
}
