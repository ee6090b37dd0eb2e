package io.weir.cli.explain;

import io.weir.cli.print.Messages;
import io.weir.cli.scan.Benchmark;
import io.weir.engine.CompileOptions;
import io.weir.engine.Layout;
import io.weir.engine.LayoutException;
import io.weir.rules.RuleSet;
import io.weir.rules.family.Rule;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The rules compiled in one layout, and measured if there is input.
 *
 * @param chosen whether this is the plan that the report describes
 * @param failure why the layout has no figures, or empty
 */
record Trial(
    String layout, boolean chosen, long bytes, Benchmark.@Nullable Result result, String failure) {

  /** Tries every layout that applies to the rules, and the plan for the budget if there is one. */
  static List<Trial> ofAll(
      List<Rule> rules,
      RuleSet compiled,
      CompileOptions options,
      Report report,
      @Nullable Benchmark benchmark,
      Duration each) {
    List<Trial> trials = new ArrayList<>();
    boolean budgeted = options.memoryBudget() != Long.MAX_VALUE;
    if (budgeted) {
      trials.add(measure("budget", true, compiled, benchmark, each));
    }
    for (Layout layout : Layout.values()) {
      if (layout != Layout.AUTO && report.parts().stream().noneMatch(part -> part.allows(layout))) {
        continue;
      }
      boolean chosen = !budgeted && layout == options.layout();
      try {
        RuleSet forced =
            chosen
                ? compiled
                : RuleSet.compile(rules, CompileOptions.defaults().withLayout(layout));
        trials.add(measure(layout.label(), chosen, forced, benchmark, each));
      } catch (LayoutException e) {
        trials.add(new Trial(layout.label(), false, 0, null, String.valueOf(e.getMessage())));
      } catch (OutOfMemoryError e) {
        // The large arrays of this layout are all that was being made, and they are garbage now.
        trials.add(new Trial(layout.label(), false, 0, null, "too large for this Java heap"));
      }
    }
    return trials;
  }

  private static Trial measure(
      String layout, boolean chosen, RuleSet rules, @Nullable Benchmark benchmark, Duration least) {
    Benchmark.Result result = null;
    if (benchmark != null) {
      Messages.say("measuring " + layout);
      result = benchmark.run(rules, least);
    }
    return new Trial(layout, chosen, rules.automatonBytes(), result, "");
  }

  /** In MB/s; 0 if it was not measured. */
  double speed() {
    return result == null ? 0 : result.megabytesPerSecond();
  }
}
