package io.weir.tests.bench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.weir.cli.scan.Benchmark;
import io.weir.rules.RuleSet;
import io.weir.rules.model.Payload;
import io.weir.tests.layouts.Markdown;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Snort and Suricata rules over a large capture, by {@code weir scan} as a user runs it. */
final class CaptureSection implements Section {
  private record Scan(double seconds, long alerts) {}

  @Override
  public void measure(Run run, Report report) throws IOException, InterruptedException {
    Path rules = run.data().resolve("rules/et-open");
    LargeCapture source = new LargeCapture(run.data().resolve("captures"));
    Path empty = source.write(run.scratch().resolve("empty.pcap"), 0);
    System.err.println("bench: capture, loading");
    Scan cold = scan(run, rules, empty, "--no-cache");
    scan(run, rules, empty);
    Scan cached = scan(run, rules, empty);

    System.err.println("bench: capture, scanning");
    Path large = source.write(run.scratch().resolve("large.pcap"), run.size(1_000_000_000));
    double megabytes = Files.size(large) / 1e6;
    Scan first = scan(run, rules, large);
    Scan second = scan(run, rules, large);
    Section.requireSame("the second scan", first.alerts, second.alerts);
    double seconds = Math.min(first.seconds, second.seconds) - cached.seconds;
    double speed = seconds > 0 ? megabytes / seconds : Double.NaN;
    Workload literals = run.workloads().get(0);
    double peer =
        Report.of(
            Hyperscan.build(run).measure(literals.rules(), List.of(literals.input()), 2).path(0),
            "mb_per_s");

    RuleSet loaded = RuleLine.load(rules);
    List<Payload> packets = Records.read(source.write(large, run.size(20_000_000)));
    report.figure(Sizing.IDS_SPEED, speed);
    report.figure(
        Sizing.IDS_STATE, new Benchmark(packets).run(loaded, Duration.ZERO).flowStateBytes());
    report.figure(Sizing.IDS_STORED, Sizing.storedBytes(loaded));

    Markdown table = new Markdown("`weir scan --threads 1`", "");
    table.row("rules | %,d", loaded.ruleCount());
    table.row("loading with `--no-cache`, s | **%s**", Report.number(cold.seconds));
    table.row("loading from the cache, s | **%s**", Report.number(cached.seconds));
    table.row("capture, MB | %s", Report.number(megabytes));
    table.row("alerts | %,d", first.alerts);
    table.row("MB/s, loading apart | %s", Report.number(speed));
    table.row("Hyperscan on ids-literals, MB/s | %s", Report.number(peer));
    table.row("ratio | **%s**", Report.number(speed / peer));
    report.table("capture", table);
  }

  private static Scan scan(Run run, Path rules, Path capture, String... more)
      throws IOException, InterruptedException {
    List<Object> arguments =
        new ArrayList<>(List.of("scan", "--threads=1", "--skip-invalid", "-r", rules, capture));
    arguments.addAll(List.of(more));
    long start = System.nanoTime();
    Path alerts = run.weir(arguments.toArray());
    double seconds = (System.nanoTime() - start) / 1e9;
    try (Stream<String> lines = Files.lines(alerts, ISO_8859_1)) {
      return new Scan(seconds, lines.count());
    }
  }
}
