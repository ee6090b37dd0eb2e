package io.weir.tests.bench;

import com.fasterxml.jackson.databind.JsonNode;
import io.weir.tests.layouts.Markdown;
import java.io.IOException;

/** Weir beside the libraries that a Java program would otherwise use. */
final class PeersSection implements Section {
  @Override
  public void measure(Run run, Report report) throws IOException, InterruptedException {
    Markdown table =
        new Markdown(
            "set",
            "peer",
            "rules refused",
            "rules compared",
            "matches",
            "% of input",
            "peer, MB/s",
            "Weir, MB/s",
            "ratio");
    for (Workload workload : run.workloads()) {
      System.err.println("bench: peers, " + workload.name());
      String set = workload.name();
      for (JsonNode result :
          run.trial(
              PeersTrial.class,
              run.seconds(1.5),
              workload.rules(),
              workload.input(),
              workload.literal())) {
        table.row(
            "%s | %s | %,d | %,d | %,d | %s | %s | %s | **%s**",
            set,
            result.get("peer").asText(),
            result.get("refused").asLong(),
            result.get("compared").asLong(),
            result.get("pairs").asLong(),
            Report.number(100 * Report.of(result, "share")),
            Report.number(Report.of(result, "theirs")),
            Report.number(Report.of(result, "ours")),
            Report.number(Report.of(result, "ours") / Report.of(result, "theirs")));
        set = "";
      }
    }
    report.table("peers", table);
  }
}
