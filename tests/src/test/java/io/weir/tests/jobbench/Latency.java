package io.weir.tests.jobbench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.weir.cli.embedded.LocalJob;
import io.weir.flink.kafka.TopicReader;
import io.weir.flink.runtime.JobOptions;
import io.weir.flink.wire.AlertFormat;
import io.weir.rules.model.Alert;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** From the making of a payload to the reading of its alert, at least once, under a steady load. */
record Latency(Rig rig, Corpus corpus, double scale) {
  private static final String PROBE = "<latency probe>";
  private static final int PROBES_PER_SECOND = 200;
  private static final int WARM_UP_SECONDS = 10;

  /** The sorted latencies, in milliseconds, of the probes that were sent after the warm-up. */
  double[] measure(double perSecond) throws Exception {
    JobOptions options = rig.newOptions();
    options.exactlyOnce = false;
    long count = (long) (perSecond * (WARM_UP_SECONDS + 30 * scale));
    long every = Math.max(1, (long) perSecond / PROBES_PER_SECOND);
    List<Double> latencies = new ArrayList<>();
    try (LocalJob job = rig.start(options);
        TopicReader alerts = new TopicReader(options.kafka, options.topics.alerts())) {
      rig.push(
          options, "p", List.of(corpus.literals(), Rig.file("probe.txt", "probe:/" + PROBE + "/")));
      Traffic traffic = new Traffic(corpus);
      AtomicLong sent = new AtomicLong();
      CompletableFuture<Void> sending =
          CompletableFuture.runAsync(
              () ->
                  rig.sendSteadily(
                      options.topics.payloads(),
                      count,
                      perSecond,
                      () -> traffic.next(sent.incrementAndGet() % every == 0 ? PROBE : "", "")));
      long start = System.nanoTime();
      while (latencies.size() < count / every) {
        if (sending.isCompletedExceptionally()
            || System.nanoTime() - start > TimeUnit.MINUTES.toNanos(10)) {
          throw new IllegalStateException(
              "only " + latencies.size() + " probes raised their alert");
        }
        for (ConsumerRecord<byte[], byte[]> record : alerts.poll()) {
          // The reader shares the cores with the job, so it decodes only what may be a probe.
          if (!new String(record.value(), ISO_8859_1).contains(PROBE)) {
            continue;
          }
          Alert alert = AlertFormat.read(record.value());
          if (alert.signature().rule().equals("probe")) {
            latencies.add((Traffic.nowMicros() - alert.timeMicros()) / 1e3);
          }
        }
      }
      System.err.printf(
          Locale.ROOT, "  carried %,.0f payloads/s%n", count * 1e9 / (System.nanoTime() - start));
      sending.get();
    }
    return latencies.stream()
        .skip((long) (WARM_UP_SECONDS * perSecond / every))
        .mapToDouble(Double::doubleValue)
        .sorted()
        .toArray();
  }
}
