package io.weir.rules.pattern;

import io.weir.engine.CompileOptions;
import io.weir.engine.PatternSet;
import io.weir.engine.codec.Input;
import io.weir.rules.family.CompiledRules;
import io.weir.rules.family.FamilyInspector;
import io.weir.rules.family.FamilyState;
import io.weir.rules.family.Findings;
import io.weir.rules.family.Lineup;
import io.weir.rules.family.Rule;
import io.weir.rules.family.RuleFamily;
import io.weir.rules.family.RuleTable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The family of {@link PatternRule}s. */
public final class PatternFamily implements RuleFamily {
  public static final PatternFamily INSTANCE = new PatternFamily();

  private PatternFamily() {}

  /** The automata of compiled rules whose every match is one, with no further check; else null. */
  public static @Nullable PatternSet plainPatterns(CompiledRules rules) {
    return rules instanceof CompiledPatterns it && it.checked().isEmpty() ? it.patterns() : null;
  }

  @Override
  public int tag() {
    return 1;
  }

  @Override
  public Rule readRule(Input in) {
    return PatternRule.read(in);
  }

  @Override
  public CompiledRules compile(List<Rule> rules, CompileOptions options) {
    return CompiledPatterns.compile(rules, options);
  }

  @Override
  public CompiledRules readCompiled(Input in, RuleTable rules) {
    return CompiledPatterns.read(in);
  }

  @Override
  public FamilyState newState() {
    return new PatternFlow();
  }

  @Override
  public FamilyState readState(Input in) {
    return PatternFlow.read(in);
  }

  @Override
  public FamilyInspector newInspector(Lineup lineup, Findings findings) {
    return new PatternInspector(lineup, findings);
  }
}
