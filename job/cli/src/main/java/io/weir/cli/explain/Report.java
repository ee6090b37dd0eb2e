package io.weir.cli.explain;

import io.weir.engine.Plan;
import io.weir.rules.RuleSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/**
 * What is told about a compiled rule set, whatever the form of the output.
 *
 * @param otherBytes the tables that belong to no pattern set, such as those from patterns to rules
 */
record Report(
    int rules,
    long automatonBytes,
    long otherBytes,
    List<SetReport> sets,
    List<RuleCost> largest,
    List<RuleCost> busiest) {

  /** One pattern set; most rule sets have just one. */
  record SetReport(
      String name,
      int patterns,
      List<Plan.Group> groups,
      List<Plan.Part> parts,
      long literalSymbols,
      int idleStateBytes) {}

  record RuleCost(String rule, String pattern, String way, double score, String hint) {}

  static Report of(RuleSet compiled, int top) {
    List<PlannedSet> planned = PlannedSet.of(compiled);
    List<SetReport> sets = new ArrayList<>();
    long otherBytes = compiled.automatonBytes();
    for (PlannedSet set : planned) {
      Plan plan = set.plan();
      sets.add(
          new SetReport(
              set.source().name(),
              set.source().patterns().size(),
              plan.groups(),
              plan.parts(),
              plan.literalSymbols(),
              plan.idleStateBytes()));
      otherBytes -= set.source().set().sizeInBytes();
    }
    return new Report(
        compiled.ruleCount(),
        compiled.automatonBytes(),
        otherBytes,
        sets,
        costliest(planned, top, plan -> plan.largest(top)),
        costliest(planned, top, plan -> plan.busiest(top)));
  }

  private static List<RuleCost> costliest(
      List<PlannedSet> sets, int top, Function<Plan, List<Plan.Cost>> ranking) {
    List<RuleCost> costs = new ArrayList<>();
    for (PlannedSet set : sets) {
      for (Plan.Cost cost : ranking.apply(set.plan())) {
        String rule = set.ruleId(cost.pattern());
        costs.add(
            new RuleCost(rule, set.text(cost.pattern()), cost.way(), cost.score(), cost.hint()));
      }
    }
    costs.sort(Comparator.comparingDouble(RuleCost::score).reversed());
    Set<String> seen = new HashSet<>();
    return costs.stream().filter(cost -> seen.add(cost.rule())).limit(top).toList();
  }

  List<Plan.Part> parts() {
    return sets.stream().flatMap(set -> set.parts().stream()).toList();
  }

  /** The size with 256 words a state. */
  long tableBytes() {
    return otherBytes + parts().stream().mapToLong(Plan.Part::tableBytes).sum();
  }

  /** The most that one set stores for a stream in which no match is under way. */
  int idleStateBytes() {
    return sets.stream().mapToInt(SetReport::idleStateBytes).max().orElse(0);
  }
}
