package io.weir.tests.bench;

import com.fasterxml.jackson.databind.JsonNode;
import io.weir.tests.layouts.Markdown;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/** The engine beside Hyperscan: speed, size, flow state and compile time. */
final class EngineSection implements Section {
  private static final String NEAR_MISS = "near-miss";
  private static final List<String> COSTS =
      List.of("automaton_bytes", "flow_state_bytes", "compile_ms");

  /** Speeds are in MB/s; {@code ours} is what {@code weir bench} prints. */
  private record Row(String name, double vector, double scalar, JsonNode ours, JsonNode theirs) {
    double peer() {
      return Report.of(theirs, "mb_per_s");
    }

    double ratio(String field) {
      return Report.of(ours, field) / Report.of(theirs, field);
    }
  }

  @Override
  public void measure(Run run, Report report) throws IOException, InterruptedException {
    Hyperscan hyperscan = Hyperscan.build(run);
    List<Row> sets = new ArrayList<>();
    for (Workload workload : run.workloads()) {
      sets.add(measure(run, hyperscan, workload));
    }
    Path literals = run.workloads().get(0).rules();
    byte[] text = RuleLine.samples(RuleLine.read(literals), run.size(5_000_000), true);
    Path input = Records.write(run.scratch().resolve("near-miss.jsonl"), Records.deal(text));
    Row nearMiss = measure(run, hyperscan, new Workload(NEAR_MISS, literals, input, true));

    speeds(sets, nearMiss, hyperscan, report);
    report.table("engine costs", costs(sets));
    report.figure(Sizing.LITERALS_STATE, Report.of(sets.get(0).ours, "inspector_state_bytes"));
    report.figure(Sizing.LITERALS_STORED, Sizing.storedBytes(RuleLine.load(literals)));
  }

  private static Row measure(Run run, Hyperscan hyperscan, Workload workload)
      throws IOException, InterruptedException {
    System.err.println("bench: engine, " + workload.name());
    JsonNode ours =
        Run.json(
            run.weir(
                "bench",
                "--json",
                "--seconds",
                run.seconds(4),
                "-r",
                workload.rules(),
                workload.input()));
    JsonNode theirs = hyperscan.measure(workload.rules(), List.of(workload.input()), 2).path(0);
    hyperscan.requireSameMatches(workload.name(), theirs, ours);
    return new Row(
        workload.name(),
        jmh(run, workload, ours, run.seconds(4), run.javaOptions(Run.COLLECTOR, Run.VECTORS)),
        jmh(run, workload, ours, run.seconds(1.5), run.javaOptions(Run.COLLECTOR)),
        ours,
        theirs);
  }

  /** The best pass, as Hyperscan's figure is. */
  private static double jmh(
      Run run, Workload workload, JsonNode ours, double warmUp, List<String> java)
      throws IOException {
    Path log = run.scratch().resolve("jmh.log");
    Options options =
        new OptionsBuilder()
            .include(EnginePass.class.getName())
            .param("rules", workload.rules().toString())
            .param("input", workload.input().toString())
            .param("matches", ours.get("matches").asText())
            .mode(Mode.SampleTime)
            .timeUnit(TimeUnit.MICROSECONDS)
            .warmupIterations(2)
            .warmupTime(TimeValue.milliseconds((long) (500 * warmUp)))
            .measurementIterations(2)
            .measurementTime(TimeValue.milliseconds((long) (1000 * run.seconds(1))))
            .forks(1)
            .jvmArgs(java.toArray(String[]::new))
            .shouldFailOnError(true)
            .output(log.toString())
            .build();
    try {
      return Report.of(ours, "input_bytes")
          / new Runner(options).runSingle().getPrimaryResult().getStatistics().getMin();
    } catch (RunnerException e) {
      throw new IOException(e.getMessage() + "\n" + Files.readString(log), e);
    }
  }

  private static void speeds(List<Row> sets, Row nearMiss, Hyperscan hyperscan, Report report)
      throws IOException {
    String peer = ("Hyperscan " + nearMiss.theirs.path("version").asText().split(" ")[0]).strip();
    Markdown table =
        new Markdown(
            "MB/s", "matches", peer, "Weir", "ratio", "without vectors", "ratio", "inspector");
    List<Plot.Pair> pairs = new ArrayList<>();
    sets.forEach(row -> speed(row, table, pairs));
    Plot.Pair mean =
        new Plot.Pair(
            "geometric mean",
            mean(sets, row -> row.vector / row.peer()),
            mean(sets, row -> row.scalar / row.peer()));
    pairs.add(mean);
    table.row(
        "geometric mean | | | | **%s** | | **%s** | |",
        Report.number(mean.vector()), Report.number(mean.scalar()));
    speed(nearMiss, table, pairs);
    report.table("engine", table);
    if (hyperscan.isPresent()) {
      report.plot(Plot.of(pairs));
    }
  }

  private static void speed(Row row, Markdown table, List<Plot.Pair> pairs) {
    Plot.Pair pair = new Plot.Pair(row.name, row.vector / row.peer(), row.scalar / row.peer());
    pairs.add(pair);
    table.row(
        "%s | %,d | %s | %s | **%s** | %s | **%s** | %s",
        row.name,
        row.ours.get("matches").asLong(),
        Report.number(row.peer()),
        Report.number(row.vector),
        Report.number(pair.vector()),
        Report.number(row.scalar),
        Report.number(pair.scalar()),
        Report.number(Report.of(row.ours, "inspector_mb_per_s")));
  }

  private static Markdown costs(List<Row> sets) {
    Markdown table =
        new Markdown(
            "Weir / Hyperscan",
            "rules",
            "automata, bytes",
            "ratio",
            "flow state, bytes",
            "ratio",
            "compiling, ms",
            "ratio",
            "inspector's state, bytes",
            "a thread's caches, bytes");
    for (Row row : sets) {
      List<String> cells = new ArrayList<>();
      for (String cost : COSTS) {
        cells.add(
            Report.number(Report.of(row.ours, cost))
                + " / "
                + Report.number(Report.of(row.theirs, cost)));
        cells.add("**" + Report.number(row.ratio(cost)) + "**");
      }
      table.row(
          "%s | %,d | %s | %s | %,d",
          row.name,
          row.ours.get("rules").asLong(),
          String.join(" | ", cells),
          Report.number(Report.of(row.ours, "inspector_state_bytes")),
          row.ours.get("cache_bytes").asLong());
    }
    table.row(
        "geometric mean | | | **%s** | | **%s** | | **%s** | |",
        COSTS.stream().map(cost -> Report.number(mean(sets, row -> row.ratio(cost)))).toArray());
    return table;
  }

  private static double mean(List<Row> rows, Function<Row, Double> ratio) {
    return Math.exp(rows.stream().map(ratio).mapToDouble(Math::log).average().orElseThrow());
  }
}
