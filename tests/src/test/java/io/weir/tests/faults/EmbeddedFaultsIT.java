package io.weir.tests.faults;

import static org.assertj.core.api.Assertions.assertThat;

import io.weir.flink.kafka.KafkaAccess;
import io.weir.rules.model.Alert;
import io.weir.tests.cluster.Alerts;
import io.weir.tests.cluster.Await;
import io.weir.tests.cluster.Checkout;
import io.weir.tests.cluster.Child;
import io.weir.tests.cluster.Feed;
import io.weir.tests.cluster.Ports;
import io.weir.tests.cluster.Progress;
import io.weir.tests.cluster.Scrape;
import io.weir.tests.cluster.Workload;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class EmbeddedFaultsIT {
  private static final String PAYLOADS = "weir.payloads";
  private static final String READY = "dashboard is at";

  @Test
  void anEmbeddedRunThatIsKilledMidStreamResumesWithEveryAlertOnce() throws Exception {
    Path folder = Checkout.scratch("embedded");
    Path rules = Workload.rules(folder.resolve("rules"));
    List<Path> inputs = Workload.inputs(folder, "input", 300);
    List<Alert> expected = Alerts.scanned(List.of(rules), inputs);
    int port = Ports.free();
    int metrics = Ports.free();
    KafkaAccess kafka = new KafkaAccess("127.0.0.1:" + port, Map.of());
    Files.writeString(
        folder.resolve("weir.yaml"),
        "embedded: true\nrules: rules\nport: %d\ndashboard-port: 0\nmetrics-port: %d\n"
            .formatted(port, metrics));
    Map<String, String> environment = Map.of("WEIR_CONFIG", "weir.yaml");

    try (Child first = Child.weir(folder, environment, "run", "-p", 2)) {
      first.awaitMessage(READY);
      try (Feed feed = new Feed(kafka, PAYLOADS, inputs);
          Progress progress = new Progress(kafka, "weir")) {
        feed.sendUpTo(0.4);
        Await.until("a checkpoint holds open flows", () -> progress.isDoneWith(PAYLOADS));
        assertThat(Scrape.of(List.of(metrics)).total("open_flows", "weir")).isGreaterThan(200);
        int safe = Alerts.committed(kafka, "weir.alerts").size();
        feed.sendUpTo(0.6);
        Await.until(
            "more alerts are written",
            () ->
                progress.hasUncommittedAlerts()
                    || Alerts.committed(kafka, "weir.alerts").size() > safe);
        first.close();

        try (Child second = Child.weir(folder, environment, "run", "-p", 3)) {
          second.awaitMessage(READY);
          feed.sendUpTo(1);
          Await.until("all is scanned", () -> progress.isDoneWith(PAYLOADS));
          Alerts.assertSame("the job", Alerts.committed(kafka, "weir.alerts"), expected);
          assertThat(second.terminate().err()).contains("resuming").doesNotContain("Exception");
        }
      }
    }
  }
}
