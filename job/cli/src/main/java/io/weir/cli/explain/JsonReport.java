package io.weir.cli.explain;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.weir.cli.explain.Report.RuleCost;
import io.weir.cli.explain.Report.SetReport;
import io.weir.cli.scan.Benchmark;
import io.weir.engine.Plan;
import java.util.List;

/** A report with exact figures, for programs. */
final class JsonReport {
  private JsonReport() {}

  static ObjectNode of(Report report, List<Trial> trials) {
    ObjectNode root =
        JsonNodeFactory.instance
            .objectNode()
            .put("rules", report.rules())
            .put("automaton_bytes", report.automatonBytes())
            .put("table_bytes", report.tableBytes())
            .put("idle_state_bytes", report.idleStateBytes());
    ArrayNode sets = root.putArray("sets");
    report.sets().forEach(set -> add(set, sets.addObject()));
    add(report.largest(), "bytes", root.putArray("largest_rules"));
    add(report.busiest(), "steps_per_byte", root.putArray("busiest_rules"));
    ArrayNode layouts = root.putArray("layouts");
    trials.forEach(trial -> add(trial, layouts.addObject()));
    return root;
  }

  private static void add(SetReport set, ObjectNode to) {
    to.put("name", set.name())
        .put("patterns", set.patterns())
        .put("literal_symbols", set.literalSymbols());
    ArrayNode groups = to.putArray("groups");
    for (Plan.Group group : set.groups()) {
      groups
          .addObject()
          .put("way", group.way())
          .put("patterns", group.patterns())
          .put("automata", group.automata())
          .put("states", group.states());
    }
    ArrayNode parts = to.putArray("parts");
    for (Plan.Part part : set.parts()) {
      parts
          .addObject()
          .put("name", part.name())
          .put("layout", part.layout().isEmpty() ? null : part.layout())
          .put("bytes", part.bytes())
          .put("table_bytes", part.tableBytes());
    }
  }

  private static void add(List<RuleCost> costs, String unit, ArrayNode to) {
    for (RuleCost cost : costs) {
      to.addObject()
          .put("rule", cost.rule())
          .put("pattern", cost.pattern())
          .put("way", cost.way())
          .put(unit, cost.score())
          .put("hint", cost.hint());
    }
  }

  private static void add(Trial trial, ObjectNode to) {
    to.put("layout", trial.layout()).put("chosen", trial.chosen());
    if (trial.failure().isEmpty()) {
      to.put("automaton_bytes", trial.bytes());
    } else {
      to.put("failure", trial.failure());
    }
    Benchmark.Result result = trial.result();
    if (result != null) {
      to.put("mb_per_s", result.megabytesPerSecond())
          .put("matches", result.matches())
          .put("flow_state_bytes", result.flowStateBytes());
    }
  }
}
