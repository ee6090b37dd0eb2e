package io.weir.tests.bench;

import com.fasterxml.jackson.databind.JsonNode;
import io.weir.engine.Blueprints;
import io.weir.engine.literal.Literal;
import io.weir.tests.layouts.HostileInput;
import io.weir.tests.layouts.Markdown;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** How much input that is made from the rules slows the default plan. */
final class HostileSection implements Section {
  @Override
  public void measure(Run run, Report report) throws IOException, InterruptedException {
    Hyperscan hyperscan = Hyperscan.build(run);
    Markdown table =
        new Markdown(
            "set",
            "input",
            "matches a KB",
            "MB/s",
            "times slower",
            "Hyperscan, times slower",
            "Weir over Hyperscan");
    for (Workload workload : run.workloads()) {
      System.err.println("bench: hostile, " + workload.name());
      Map<String, Path> inputs = inputs(run, workload);
      List<Path> files = List.copyOf(inputs.values());
      JsonNode ours =
          run.trial(
              HostileTrial.class,
              Stream.concat(Stream.of(run.seconds(1), workload.rules()), files.stream()).toArray());
      JsonNode theirs = hyperscan.measure(workload.rules(), files, 0.3);
      int i = 0;
      for (String name : inputs.keySet()) {
        hyperscan.requireSameMatches(workload.name() + " on " + name, theirs.path(i), ours.path(i));
        table.row(
            "%s | %s | %s | %s | **%s** | %s | %s",
            i == 0 ? workload.name() : "",
            name,
            Report.number(
                1e3
                    * Report.of(ours.path(i), "matches")
                    / Records.bytes(Records.read(files.get(i)))),
            Report.number(speed(ours, i)),
            Report.number(speed(ours, 0) / speed(ours, i)),
            Report.number(speed(theirs, 0) / speed(theirs, i)),
            Report.number(speed(ours, i) / speed(theirs, i)));
        i++;
      }
    }
    report.table("hostile", table);
  }

  private static double speed(JsonNode results, int index) {
    return Report.of(results.path(index), "mb_per_s");
  }

  /** The usual input comes first. */
  private static Map<String, Path> inputs(Run run, Workload workload) throws IOException {
    int bytes = run.size(workload.literal() ? 4_000_000 : 1_000_000);
    List<RuleLine> rules = RuleLine.read(workload.rules());
    List<Literal> literals = Blueprints.of(workload.rules()).literals();
    Map<String, byte[]> texts = new LinkedHashMap<>();
    texts.put("near misses", RuleLine.samples(rules, bytes, true));
    texts.put(
        "exhaustive",
        workload.literal()
            ? HostileInput.exhaustive(literals)
            : RuleLine.samples(rules, bytes, false));
    texts.put("failure paths", HostileInput.failurePaths(literals));
    if (!workload.literal()) {
      texts.put("triggers", HostileInput.exhaustive(literals));
    }
    Map<String, Path> inputs = new LinkedHashMap<>(Map.of("usual", workload.input()));
    for (Map.Entry<String, byte[]> text : texts.entrySet()) {
      Path file = run.scratch().resolve(text.getKey() + ".jsonl");
      inputs.put(
          text.getKey(), Records.write(file, Records.deal(Arrays.copyOf(text.getValue(), bytes))));
    }
    return inputs;
  }
}
