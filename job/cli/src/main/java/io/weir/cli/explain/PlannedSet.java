package io.weir.cli.explain;

import io.weir.engine.Pattern;
import io.weir.engine.Plan;
import io.weir.rules.RuleSet;
import io.weir.rules.Segment;
import io.weir.rules.family.PatternSource;
import io.weir.rules.family.RuleTable;
import io.weir.rules.text.Printable;
import java.util.ArrayList;
import java.util.List;

/** The plan of one pattern set of a rule set, and the way back from its patterns to rules. */
record PlannedSet(PatternSource source, RuleTable rules, Plan plan) {
  static List<PlannedSet> of(RuleSet compiled) {
    List<PlannedSet> sets = new ArrayList<>();
    for (Segment segment : compiled.segments()) {
      for (PatternSource source : segment.compiled().patternSources(segment.rules())) {
        sets.add(new PlannedSet(source, segment.rules(), Plan.of(source.patterns(), source.set())));
      }
    }
    return sets;
  }

  String ruleId(int pattern) {
    return Printable.of(rules.get(source.ruleOfPattern().applyAsInt(pattern)).id());
  }

  /** A pattern as a rule file might have it. */
  String text(int id) {
    Pattern pattern =
        source.patterns().stream().filter(p -> p.id() == id).findFirst().orElseThrow();
    byte[] expression = pattern.expression();
    String quote = pattern.isLiteral() ? "\"" : "/";
    return quote + Printable.of(expression, 0, expression.length) + quote + pattern.flags();
  }
}
