package io.weir.tests.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.weir.flink.kafka.RuleClient;
import io.weir.flink.kafka.Topics;
import io.weir.rules.RuleChange;
import io.weir.rules.model.RuleFile;
import io.weir.tests.cluster.Await;
import io.weir.tests.cluster.FlinkJob;
import io.weir.tests.cluster.LocalCluster;
import io.weir.tests.cluster.Progress;
import io.weir.tests.cluster.Scrape;
import io.weir.tests.cluster.SharedCluster;
import java.util.List;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;

class MetricsIT {
  private static final String JOB = "measured";
  private static final String OWN = "job_name=\"" + JOB + '"';

  private LocalCluster cluster;

  @Test
  void aScrapeCountsWhatTheJobDidAndHasAllThatTheDashboardAsksFor() throws Exception {
    cluster = SharedCluster.get();
    FlinkJob job =
        cluster.submit(
            "--bootstrap-servers=" + cluster.kafka(),
            "--topic-prefix=" + JOB,
            "--payload-format=json",
            "--checkpoint-interval=500ms",
            "--idle-timeout=1s");
    try (Progress progress = new Progress(cluster.kafka(), JOB)) {
      push("plain:/secret/");
      push("plain:/secret/\nbacktracks:/x(a|aa)+(?<!a)!/");
      String costly = "x" + "a".repeat(80) + "!";
      send("a", "{'flow':'a','data':'a secret'}");
      send("b", "{'message':'secret'}", "{'message':'" + costly + "'}", "{broken");
      job.await("all is scanned", () -> progress.isDoneWith(JOB + ".payloads"));
      job.await("the flow times out", () -> total("flows_timed_out") == 1);

      Scrape scrape = cluster.scrape();
      assertThat(scrape.total("payloads", JOB)).isEqualTo(3);
      assertThat(scrape.total("bytes", JOB)).isEqualTo(14 + costly.length());
      assertThat(scrape.total("alerts", JOB)).isEqualTo(2);
      assertThat(scrape.total("dead_letters", JOB)).isEqualTo(1);
      assertThat(scrape.total("open_flows", JOB)).isZero();
      assertThat(scrape.values(Scrape.WEIR + "rules_version", OWN)).containsExactly(2.0, 2.0);
      assertThat(scrape.values(Scrape.WEIR + "automaton_bytes", OWN))
          .hasSize(2)
          .allMatch(bytes -> bytes > 100);
      assertThat(
              scrape
                  .values(
                      Scrape.WEIR + "limit_rule_hits",
                      OWN,
                      "limit=\"step_budget\"",
                      "rule=\"backtracks\"")
                  .sum())
          .isPositive();
      for (Dashboard.Query query : Dashboard.queries()) {
        for (String metric : query.metrics()) {
          String[] labels = query.labels().stream().map(l -> l + "=\"").toArray(String[]::new);
          assertThat(scrape.values(metric, labels)).as("%s", query).isNotEmpty();
        }
      }
    } finally {
      job.cancel();
    }
  }

  private long total(String metric) throws Exception {
    return cluster.scrape().total(metric, JOB);
  }

  private void push(String text) throws InterruptedException {
    RuleChange pack =
        new RuleChange.Replace("pack", List.of(new RuleFile("p.txt", text.getBytes(UTF_8))), false);
    assertThat(new RuleClient(cluster.kafka(), Topics.withPrefix(JOB)).submit(pack, Await.PATIENCE))
        .hasValueSatisfying(status -> assertThat(status.getProblems()).isEmpty());
  }

  private void send(String key, String... values) {
    try (KafkaProducer<byte[], byte[]> producer = cluster.kafka().newProducer()) {
      for (String value : values) {
        byte[] json = value.replace('\'', '"').getBytes(UTF_8);
        producer.send(new ProducerRecord<>(JOB + ".payloads", key.getBytes(UTF_8), json));
      }
    }
  }
}
