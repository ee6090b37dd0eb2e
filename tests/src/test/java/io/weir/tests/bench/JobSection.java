package io.weir.tests.bench;

import io.weir.tests.jobbench.JobBench;
import io.weir.tests.layouts.Markdown;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The whole job: runs {@link JobBench}, and makes tables of the lines that it prints. */
final class JobSection implements Section {
  private static final Pattern RATE =
      Pattern.compile(
          "(?m)^  (\\S.*?) +([\\d,]+) a second, ratio ([\\d.]+); each takes ([\\d.]+) us of CPU and raises ([\\d.]+)");
  private static final Pattern LATENCY =
      Pattern.compile(
          "latency at ([\\d,]+) payloads/s: p50 (\\d+) ms, p99 (\\d+) ms, worst (\\d+) ms");

  @Override
  public void measure(Run run, Report report) throws IOException, InterruptedException {
    List<Object> arguments = new ArrayList<>(List.of("traffic", "logs", "latency"));
    if (!run.generated()) {
      arguments.add("--data=" + run.data());
    }
    if (run.quick()) {
      arguments.addAll(List.of("--scale=0.01", "--rounds=1"));
    } else {
      arguments.add("--scale=" + run.jobScale());
    }
    System.err.println("bench: job");
    tabulate(
        Files.readString(
            run.java(run.javaOptions(Run.VECTORS), JobBench.class, arguments.toArray())),
        report);
  }

  static void tabulate(String output, Report report) throws IOException {
    Markdown rates =
        new Markdown(
            "input", "rules", "records a second", "ratio", "µs of CPU each", "alerts each");
    Map<String, Double> micros = new HashMap<>();
    int logs = output.indexOf("log lines:");
    for (MatchResult rate : RATE.matcher(output).results().toList()) {
      rates.row(
          "%s | %s | %s | **%s** | %s | %s",
          rate.start() < logs ? "1,400-byte payloads" : "log lines",
          rate.group(1),
          rate.group(2),
          rate.group(3),
          rate.group(4),
          rate.group(5));
      micros.put(rate.group(1), Double.valueOf(rate.group(4)));
    }
    Matcher latency = LATENCY.matcher(output);
    if (logs < 0
        || !latency.find()
        || !micros.keySet().containsAll(List.of("no rules", "all literals"))) {
      throw new IOException("JobBench printed something else:\n" + output);
    }
    Markdown delays = new Markdown("payloads a second", "p50, ms", "p99, ms", "worst, ms");
    delays.row(
        "%s | %s | **%s** | %s",
        latency.group(1), latency.group(2), latency.group(3), latency.group(4));
    report.table("job", rates);
    report.table("latency", delays);
    report.figure(Sizing.PIPES_MICROS, micros.get("no rules"));
    report.figure(Sizing.LITERALS_MICROS, micros.get("all literals"));
  }
}
