package io.weir.rules.ids;

import io.weir.engine.CompileOptions;
import io.weir.engine.codec.Input;
import io.weir.rules.family.CompiledRules;
import io.weir.rules.family.FamilyInspector;
import io.weir.rules.family.FamilyState;
import io.weir.rules.family.Findings;
import io.weir.rules.family.Lineup;
import io.weir.rules.family.Rule;
import io.weir.rules.family.RuleFamily;
import io.weir.rules.family.RuleTable;
import io.weir.rules.ids.inspect.IdsFlow;
import io.weir.rules.ids.inspect.IdsInspector;
import io.weir.rules.ids.inspect.RuleIndex;
import java.util.List;

/** The family of Snort and Suricata rules. */
public final class IdsFamily implements RuleFamily {
  public static final IdsFamily INSTANCE = new IdsFamily();

  private IdsFamily() {}

  @Override
  public int tag() {
    return 2;
  }

  @Override
  public Rule readRule(Input in) {
    return IdsRule.read(in);
  }

  @Override
  public CompiledRules compile(List<Rule> rules, CompileOptions options) {
    return RuleIndex.compile(
        rules.stream().map(rule -> ((IdsRule) rule).filing()).toList(), options);
  }

  @Override
  public CompiledRules readCompiled(Input in, RuleTable rules) {
    return RuleIndex.read(in);
  }

  @Override
  public FamilyState newState() {
    return new IdsFlow();
  }

  @Override
  public FamilyState readState(Input in) {
    return IdsFlow.read(in);
  }

  /** Flows keep bytes and no automaton's state, so retired segments are never needed. */
  @Override
  public FamilyInspector newInspector(Lineup lineup, Findings findings) {
    return IdsInspector.of(lineup.current(), findings);
  }
}
