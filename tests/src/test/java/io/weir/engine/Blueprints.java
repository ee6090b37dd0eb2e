package io.weir.engine;

import io.weir.cli.options.RuleFiles;
import io.weir.engine.plan.Blueprint;
import io.weir.rules.RuleLoader;
import io.weir.rules.RuleSet;
import io.weir.rules.Segment;
import io.weir.rules.family.Rule;
import io.weir.rules.model.LoadOptions;
import java.nio.file.Path;
import java.util.List;

/** Lends benchmarks the planner's literals and DFAs, which the engine keeps to its package. */
public final class Blueprints {
  private Blueprints() {}

  /** For a file of pattern rules. */
  public static Blueprint of(Path file) {
    List<Rule> rules =
        RuleLoader.load(RuleFiles.read(List.of(file.toString())), LoadOptions.DEFAULTS).rules();
    Segment segment = RuleSet.compile(rules, CompileOptions.defaults()).segments().get(0);
    return PatternSet.blueprint(
        segment.compiled().patternSources(segment.rules()).get(0).patterns());
  }
}
