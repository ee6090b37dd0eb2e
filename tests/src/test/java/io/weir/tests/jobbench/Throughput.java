package io.weir.tests.jobbench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.weir.cli.embedded.LocalJob;
import io.weir.flink.kafka.RuleClient;
import io.weir.flink.runtime.JobOptions;
import io.weir.rules.RuleChange;
import io.weir.rules.model.Origin;
import io.weir.rules.model.Payload;
import io.weir.rules.model.RuleFile;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

/** How fast the job, exactly once, drains a full topic under two sets of rules. */
record Throughput(Rig rig, Corpus corpus, double scale, int rounds) {

  /**
   * Payloads a second under the two sets; medians of runs that take turns, after one of each to
   * warm up.
   */
  record Rates(double base, double full) {}

  Rates traffic() throws Exception {
    Traffic traffic = new Traffic(corpus);
    return compare((long) (2_000_000 * scale), () -> traffic.next("", ""), null, corpus.literals());
  }

  Rates logs() throws Exception {
    AtomicInteger line = new AtomicInteger();
    String first = new String(corpus.domains().bytes(), UTF_8).lines().findFirst().orElseThrow();
    return compare(
        (long) (6_000_000 * scale),
        () ->
            Payload.record(
                "host",
                0,
                corpus.lines().get(line.getAndIncrement() % corpus.lines().size()),
                Origin.UNKNOWN),
        Rig.file("one.txt", first),
        corpus.domains());
  }

  private Rates compare(long count, Supplier<Payload> payloads, RuleFile base, RuleFile full)
      throws Exception {
    String topic = rig.newOptions().topics.payloads();
    for (long i = 0; i < count; i++) {
      rig.send(topic, payloads.get());
    }
    rig.flush();
    double[][] rates = new double[2][rounds + 1];
    for (int round = 0; round <= rounds; round++) {
      rates[0][round] = drain(topic, count, base);
      rates[1][round] = drain(topic, count, full);
      System.err.printf(
          Locale.ROOT,
          "  %s: %,.0f and %,.0f payloads/s%n",
          round == 0 ? "warm-up" : "round " + round,
          rates[0][round],
          rates[1][round]);
    }
    return new Rates(median(rates[0]), median(rates[1]));
  }

  private static double median(double[] withWarmUp) {
    double[] sorted = Arrays.stream(withWarmUp).skip(1).sorted().toArray();
    return (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
  }

  /** Without rules the job keeps its flows and checkpoints them, but has nothing to scan for. */
  private double drain(String topic, long count, RuleFile rules) throws Exception {
    JobOptions options = rig.newOptions();
    options.payloadTopics = new String[] {topic};
    RuleClient client = new RuleClient(options.kafka, options.topics);
    client.send(
        "push",
        new RuleChange.Replace(
            "p", List.of(rules != null ? rules : Rig.file("none.txt", "1:/none/")), false));
    if (rules == null) {
      client.send("remove", new RuleChange.Remove("p"));
    }
    try (LocalJob job = rig.start(options)) {
      Rig.awaitPayloads(count / 10);
      long start = System.nanoTime();
      long before = Meters.sum("payloads");
      Rig.awaitPayloads(count);
      return (count - before) * 1e9 / (System.nanoTime() - start);
    }
  }
}
