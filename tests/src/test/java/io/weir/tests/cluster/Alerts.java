package io.weir.tests.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.weir.flink.kafka.KafkaAccess;
import io.weir.flink.kafka.TopicReader;
import io.weir.flink.wire.AlertFormat;
import io.weir.rules.model.Alert;
import io.weir.rules.model.Origin;
import io.weir.rules.output.EveJson;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/** Alerts from {@code weir scan} and from a topic, and their comparison. */
public final class Alerts {
  private Alerts() {}

  /** What {@code weir scan} finds. */
  public static List<Alert> scanned(List<Path> rules, List<Path> inputs)
      throws IOException, InterruptedException {
    List<Object> command = new ArrayList<>(List.of("scan"));
    rules.forEach(path -> command.addAll(List.of("-r", path)));
    command.addAll(inputs);
    return parse(Child.weir(rules.get(0).getParent(), Map.of(), command.toArray()).end().ok());
  }

  public static List<Alert> parse(String eveLines) {
    return eveLines.lines().map(line -> EveJson.parse(line.getBytes(UTF_8))).toList();
  }

  /** What a read_committed consumer sees now. */
  public static List<Alert> committed(KafkaAccess kafka, String topic) {
    List<Alert> alerts = new ArrayList<>();
    try (TopicReader reader = new TopicReader(kafka, topic)) {
      reader.readToEnd(record -> alerts.add(AlertFormat.read(record.value())));
    }
    return alerts;
  }

  /** The whole alert, less what only a job knows: its place in Kafka and the rules' version. */
  public static String asScanGivesIt(Alert alert) {
    Origin origin = Origin.of(alert.origin().input(), alert.origin().line());
    Alert plain =
        new Alert(
            alert.id(),
            alert.timeMicros(),
            alert.flow(),
            alert.direction(),
            alert.endpoints(),
            origin,
            alert.signature(),
            alert.match(),
            0);
    return new String(EveJson.toBytes(plain), UTF_8);
  }

  /** Each expected alert is there exactly once, and no other. */
  public static void assertSame(String job, List<Alert> actual, List<Alert> expected) {
    assertSame(job, actual, expected, Alerts::asScanGivesIt);
  }

  /** The same, going by a part of each alert. */
  public static void assertSame(
      String job, List<Alert> actual, List<Alert> expected, Function<Alert, String> part) {
    Map<String, Integer> surplus = new TreeMap<>();
    actual.forEach(alert -> surplus.merge(part.apply(alert), 1, Integer::sum));
    expected.forEach(alert -> surplus.merge(part.apply(alert), -1, Integer::sum));
    surplus.values().removeIf(count -> count == 0);
    assertThat(expected).isNotEmpty();
    assertThat(surplus.entrySet().stream().limit(6))
        .as(
            "%s has %d alerts for %d; %d are surplus (+) or missing (-), such as",
            job, actual.size(), expected.size(), surplus.size())
        .isEmpty();
  }
}
