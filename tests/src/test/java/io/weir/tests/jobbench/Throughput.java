package io.weir.tests.jobbench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.management.OperatingSystemMXBean;
import io.weir.cli.embedded.LocalJob;
import io.weir.engine.CompileOptions;
import io.weir.flink.kafka.RuleClient;
import io.weir.flink.runtime.JobOptions;
import io.weir.rules.FlowInspector;
import io.weir.rules.FlowState;
import io.weir.rules.RuleChange;
import io.weir.rules.RuleLoader;
import io.weir.rules.RuleSet;
import io.weir.rules.model.Alert;
import io.weir.rules.model.AlertSink;
import io.weir.rules.model.InspectOptions;
import io.weir.rules.model.LoadOptions;
import io.weir.rules.model.Origin;
import io.weir.rules.model.Payload;
import io.weir.rules.model.RuleFile;
import java.lang.management.ManagementFactory;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** How fast the job, exactly once, drains a full topic under different rules. */
record Throughput(Rig rig, Corpus corpus, double scale, int rounds) {
  /** With no rules the job keeps its flows and checkpoints them, but has nothing to scan for. */
  private static final List<RuleFile> NO_RULES = List.of();

  /** Payloads a second; and for each payload, the whole process's CPU time and the alerts. */
  record Rate(double perSecond, double cpuMicros, double alerts) {}

  /** With no rules, with all the literals, and with those that this traffic never matches. */
  List<Rate> traffic() throws Exception {
    Traffic traffic = new Traffic(corpus);
    return compare(
        (long) (2_000_000 * scale),
        () -> traffic.next("", ""),
        List.of(NO_RULES, List.of(corpus.literals()), List.of(silentLiterals())));
  }

  private RuleFile silentLiterals() {
    Set<String> fired = new HashSet<>();
    AlertSink sink =
        new AlertSink() {
          @Override
          public void onAlert(Alert alert, Payload cause) {
            fired.add(alert.signature().rule());
          }

          @Override
          public void onLimit(String limit, String rule) {}
        };
    RuleSet rules =
        RuleSet.compile(
            RuleLoader.load(List.of(corpus.literals()), LoadOptions.DEFAULTS).rules(),
            CompileOptions.defaults());
    new FlowInspector(rules, InspectOptions.DEFAULTS, sink)
        .inspect(new FlowState(), Payload.stream("all", 0, corpus.traffic(), Origin.UNKNOWN));
    System.err.println(
        "  "
            + fired.size()
            + " of "
            + rules.ruleCount()
            + " literals match somewhere in the traffic");
    return Rig.file(
        "silent.txt",
        new String(corpus.literals().bytes(), UTF_8)
            .lines()
            .filter(line -> !fired.contains(line.split(":")[0]))
            .collect(Collectors.joining("\n")));
  }

  /** With one domain, and with all. */
  List<Rate> logs() throws Exception {
    AtomicInteger line = new AtomicInteger();
    Supplier<Payload> lines =
        () ->
            Payload.record(
                "host",
                0,
                corpus.lines().get(line.getAndIncrement() % corpus.lines().size()),
                Origin.UNKNOWN);
    String first = new String(corpus.domains().bytes(), UTF_8).lines().findFirst().orElseThrow();
    return compare(
        (long) (6_000_000 * scale),
        lines,
        List.of(List.of(Rig.file("one.txt", first)), List.of(corpus.domains())));
  }

  /** The medians of runs that take turns, after one of each to warm up. */
  private List<Rate> compare(long count, Supplier<Payload> payloads, List<List<RuleFile>> ruleSets)
      throws Exception {
    String topic = rig.newOptions().topics.payloads();
    for (long i = 0; i < count; i++) {
      rig.send(topic, payloads.get());
    }
    rig.flush();
    Rate[][] rates = new Rate[ruleSets.size()][rounds + 1];
    for (int round = 0; round <= rounds; round++) {
      StringBuilder line = new StringBuilder(round == 0 ? "  warm-up:" : "  round " + round + ":");
      for (int set = 0; set < ruleSets.size(); set++) {
        rates[set][round] = drain(topic, count, ruleSets.get(set));
        line.append(
            String.format(
                Locale.ROOT,
                "  %,.0f/s (%.1f us)",
                rates[set][round].perSecond(),
                rates[set][round].cpuMicros()));
      }
      System.err.println(line);
    }
    return Stream.of(rates)
        .map(
            runs ->
                new Rate(
                    median(runs, Rate::perSecond),
                    median(runs, Rate::cpuMicros),
                    median(runs, Rate::alerts)))
        .toList();
  }

  private static double median(Rate[] withWarmUp, ToDoubleFunction<Rate> figure) {
    double[] sorted = Stream.of(withWarmUp).skip(1).mapToDouble(figure).sorted().toArray();
    return (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
  }

  private Rate drain(String topic, long count, List<RuleFile> rules) throws Exception {
    JobOptions options = rig.newOptions();
    options.payloadTopics = new String[] {topic};
    RuleClient client = new RuleClient(options.kafka, options.topics);
    client.send(
        "push",
        new RuleChange.Replace(
            "p", rules.isEmpty() ? List.of(Rig.file("none.txt", "1:/none/")) : rules, false));
    if (rules.isEmpty()) {
      client.send("remove", new RuleChange.Remove("p"));
    }
    OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    try (LocalJob job = rig.start(options)) {
      Rig.awaitPayloads(count / 5);
      long start = System.nanoTime();
      long cpu = system.getProcessCpuTime();
      double measured = count - Meters.sum("payloads");
      Rig.awaitPayloads(count);
      return new Rate(
          measured * 1e9 / (System.nanoTime() - start),
          (system.getProcessCpuTime() - cpu) / 1e3 / measured,
          (double) Meters.sum("alerts") / count);
    } finally {
      rig.delete(options.topics.alerts());
    }
  }
}
