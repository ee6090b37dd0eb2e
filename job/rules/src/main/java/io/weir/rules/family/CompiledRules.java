package io.weir.rules.family;

import io.weir.engine.codec.Output;
import java.util.List;

/** A family's automata for the rules of one segment. Immutable, and shared between threads. */
public interface CompiledRules {

  void writeTo(Output out);

  /** The size of every table that scanning reads. */
  long automatonBytes();

  /** Each pattern set among those tables, given the rules that were compiled. */
  List<PatternSource> patternSources(RuleTable rules);
}
