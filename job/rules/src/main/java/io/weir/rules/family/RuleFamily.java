package io.weir.rules.family;

import io.weir.engine.CompileOptions;
import io.weir.engine.codec.Input;
import java.util.List;

/** Rules that compile and inspect together. A family is given only its own rules and states. */
public interface RuleFamily {

  /** The family's number in stored segments and flow states; it never changes. */
  int tag();

  Rule readRule(Input in);

  /**
   * Compiles rules, each known from here on by its index in the list. Deterministic. The options'
   * budget bounds {@link CompiledRules#automatonBytes}; {@link Budget} shares it among several
   * sets.
   */
  CompiledRules compile(List<Rule> rules, CompileOptions options);

  /** Reads what {@link CompiledRules#writeTo} wrote for these rules. */
  CompiledRules readCompiled(Input in, RuleTable rules);

  FamilyState newState();

  FamilyState readState(Input in);

  /** An inspector for one thread; the lineup may be empty. */
  FamilyInspector newInspector(Lineup lineup, Findings findings);
}
