package io.weir.tests.bench;

import com.fasterxml.jackson.databind.JsonNode;
import io.weir.tests.layouts.Markdown;
import io.weir.tests.layouts.RandomDomains;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What ten times the input, the flows or the rules cost in time and memory. */
final class ScalingSection implements Section {
  private record Load(String name, int records, int flows, int rules) {}

  private static final List<Load> LOADS =
      List.of(
          new Load("base", 500_000, 50_000, 20_000),
          new Load("10 × input", 5_000_000, 50_000, 20_000),
          new Load("10 × flows", 500_000, 500_000, 20_000),
          new Load("10 × rules", 500_000, 50_000, 200_000));

  @Override
  public void measure(Run run, Report report) throws IOException, InterruptedException {
    Markdown table =
        new Markdown(
            "",
            "MB",
            "open flows",
            "rules",
            "scanning, s",
            "ratio",
            "compiling, s",
            "ratio",
            "live heap, MB",
            "ratio");
    List<JsonNode> results = new ArrayList<>();
    for (Load load : LOADS) {
      System.err.println("bench: scaling, " + load.name);
      Path rules =
          Files.write(run.scratch().resolve("domains.txt"), RandomDomains.of(run.size(load.rules)));
      JsonNode result =
          run.trial(
              ScalingTrial.class,
              run.seconds(3),
              rules,
              run.workloads().get(0).input(),
              run.size(load.flows),
              run.size(load.records));
      results.add(result);
      table.row(
          "%s | %,d | %,d | %,d | %s",
          load.name,
          (long) run.size(load.records) * ScalingTrial.RECORD_BYTES / 1_000_000,
          run.size(load.flows),
          run.size(load.rules),
          Stream.of("scanning", "compiling", "heap")
              .map(field -> cells(Report.of(result, field), Report.of(results.get(0), field)))
              .collect(Collectors.joining(" | ")));
    }
    report.table("scaling", table);
  }

  private static String cells(double value, double base) {
    return Report.number(value) + " | **" + Report.number(value / base) + "**";
  }
}
