package io.weir.tests.upgrade;

import static org.assertj.core.api.Assertions.assertThat;

import io.weir.flink.kafka.KafkaAccess;
import io.weir.flink.kafka.RuleClient;
import io.weir.flink.kafka.Topics;
import io.weir.flink.setup.TopicSetup;
import io.weir.flink.wire.AlertFormat;
import io.weir.flink.wire.Contract;
import io.weir.flink.wire.Delivery;
import io.weir.flink.wire.PayloadAvro;
import io.weir.rules.FlowInspector;
import io.weir.rules.FlowState;
import io.weir.rules.RuleSet;
import io.weir.rules.model.Alert;
import io.weir.rules.model.AlertSink;
import io.weir.rules.model.InspectOptions;
import io.weir.rules.model.Payload;
import io.weir.schemas.RuleStatus;
import io.weir.tests.cluster.Alerts;
import io.weir.tests.cluster.FlinkJob;
import io.weir.tests.cluster.LocalCluster;
import io.weir.tests.cluster.Progress;
import io.weir.tests.cluster.SharedCluster;
import io.weir.tests.upgrade.StoredRecords.Entry;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What each release stored must open in this one. A fixture is never remade once released. */
class UpgradeIT {
  private static final String FIXTURES = "io.weir.tests.upgrade.Fixture#all";

  @ParameterizedTest
  @MethodSource(FIXTURES)
  void aSavepointResumesAndFinishesTheMatchesThatItsFlowsHadBegun(Fixture fixture)
      throws Exception {
    LocalCluster cluster = SharedCluster.get();
    KafkaAccess kafka = cluster.kafka();
    Topics topics = Topics.withPrefix(fixture.job());
    TopicSetup.ensure(kafka, topics, 4);
    for (String topic : List.of("payloads", "control", "status", "alerts")) {
      fixture.topic(topic).sendTo(kafka, fixture.job() + '.' + topic);
    }
    RuleStatus before = new RuleClient(kafka, topics).latest().orElseThrow();
    fixture.laterPayloads().sendTo(kafka, topics.payloads());

    FlinkJob job =
        cluster.submit(
            "-s", fixture.savepoint(), "-b", kafka, "--topic-prefix", fixture.job(), "-p", 3);
    try (Progress progress = new Progress(kafka, fixture.job())) {
      job.await("the rest is scanned", () -> progress.isDoneWith(topics.payloads()));
    } finally {
      job.cancel();
    }

    List<Alert> alerts = Alerts.committed(kafka, topics.alerts());
    Alerts.assertSame("the job", alerts, scan(fixture), UpgradeIT::identity);
    RuleStatus after = new RuleClient(kafka, topics).latest().orElseThrow();
    assertThat(after).isNotEqualTo(before);
    assertThat(after.getVersion()).isEqualTo(before.getVersion());
    assertThat(after.getPacks()).isEqualTo(before.getPacks());
  }

  @ParameterizedTest
  @MethodSource(FIXTURES)
  void theRecordsOfEveryTopicAreRead(Fixture fixture) throws Exception {
    assertThat(fixture.topic("control").entries())
        .extracting(entry -> "" + Contract.UPDATE.read(entry.value()).getAction())
        .containsExactly("PUSH", "PUSH", "DISABLE", "PUSH");
    assertThat(fixture.topic("status").entries())
        .extracting(entry -> Contract.STATUS.read(entry.value()).getVersion())
        .contains(1L, 2L, 3L, 4L);
    assertThat(fixture.topic("dead-letters").entries())
        .extracting(entry -> Contract.DEAD_LETTER.read(entry.value()).getTopic())
        .containsExactly(fixture.job() + ".payloads");
    assertThat(fixture.topic("alerts").entries())
        .extracting(entry -> identity(AlertFormat.read(entry.value())))
        .isNotEmpty()
        .hasSizeLessThan(scan(fixture).size())
        .isSubsetOf(scan(fixture).stream().map(UpgradeIT::identity).toList());
  }

  @ParameterizedTest
  @MethodSource(FIXTURES)
  void aCompiledRuleSetFindsInTheStoredPayloadsWhatItFoundThen(Fixture fixture) throws Exception {
    List<Alert> found = new ArrayList<>();
    AlertSink sink =
        new AlertSink() {
          @Override
          public void onAlert(Alert alert, Payload cause) {
            found.add(alert);
          }

          @Override
          public void onLimit(String limit, String rule) {}
        };
    RuleSet rules = RuleSet.fromBytes(Files.readAllBytes(fixture.ruleSet()));
    FlowInspector inspector = new FlowInspector(rules, InspectOptions.DEFAULTS, sink);
    Map<String, FlowState> flows = new HashMap<>();
    List<Entry> payloads = new ArrayList<>(fixture.topic("payloads").entries());
    payloads.addAll(fixture.laterPayloads().entries());
    payloads.removeIf(entry -> !PayloadAvro.recognises(entry.value()));
    for (Entry entry : payloads) {
      Delivery delivery = PayloadAvro.read(entry.value(), null, -1, -1);
      if (delivery.progress() == null) {
        Payload payload = delivery.payload();
        inspector.inspect(flows.computeIfAbsent(payload.flow(), flow -> new FlowState()), payload);
      }
    }

    // An inspector applies no thresholds, so it finds more of the one rule that has one.
    List<Alert> expected = scan(fixture);
    assertThat(found.stream().map(UpgradeIT::identity))
        .containsAll(expected.stream().map(UpgradeIT::identity).toList());
    assertThat(found.stream().filter(alert -> !alert.signature().rule().equals("5")))
        .hasSameSizeAs(expected.stream().filter(a -> !a.signature().rule().equals("5")).toList());
  }

  private static List<Alert> scan(Fixture fixture) throws Exception {
    return Alerts.parse(Files.readString(fixture.scan()));
  }

  /** What no release may change; an excerpt's wording it may. */
  private static String identity(Alert alert) {
    return String.join(
        " ", alert.signature().rule(), alert.flow(), "" + alert.match().end(), alert.id());
  }
}
