package io.weir.tests.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.weir.cli.embedded.LocalFlink;
import io.weir.cli.embedded.LocalJob;
import io.weir.flink.kafka.KafkaAccess;
import io.weir.flink.kafka.TopicReader;
import io.weir.flink.kafka.Topics;
import io.weir.flink.runtime.JobOptions;
import io.weir.flink.setup.TopicSetup;
import io.weir.flink.wire.AlertFormat;
import io.weir.flink.wire.Contract;
import io.weir.flink.wire.Delivery;
import io.weir.flink.wire.PayloadAvro;
import io.weir.rules.model.Alert;
import io.weir.rules.model.Origin;
import io.weir.rules.model.Payload;
import io.weir.schemas.RuleStatus;
import io.weir.schemas.StatusOutcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;

/** A job on the shared broker, on topics of its own. */
final class TestJob implements AutoCloseable {
  static final Duration PATIENCE = Duration.ofSeconds(120);

  final JobOptions options = new JobOptions();
  private final Path folder;
  private final TopicReader alertReader;
  private final List<Alert> alerts = new ArrayList<>();
  private LocalJob job;
  private LocalFlink flink;

  TestJob(Path folder) throws Exception {
    this.folder = folder;
    options.name = "t" + UUID.randomUUID().toString().substring(0, 8);
    options.kafka = SharedBroker.access();
    options.topics = Topics.withPrefix(options.name);
    options.checkpointInterval = Duration.ofMillis(300);
    TopicSetup.ensure(options.kafka, options.topics, 4);
    alertReader = new TopicReader(options.kafka, options.topics.alerts());
  }

  void start(int parallelism) throws Exception {
    start(parallelism, Map.of());
  }

  void start(int parallelism, Map<String, String> settings) throws Exception {
    job = new LocalJob(folder.resolve("data"), options);
    flink = job.startJob(parallelism, LocalFlink.ANY_PORT, settings);
  }

  void stop() throws IOException {
    if (job != null) {
      job.close();
      job = null;
    }
  }

  LocalFlink flink() {
    return flink;
  }

  /** Runs a command against this job's topics. */
  Cli cli(Object... args) {
    return Cli.run(
        Stream.concat(
                Stream.of(args), Stream.of("-b", options.kafka, "--topic-prefix", options.name))
            .toArray());
  }

  Path file(String name, String... lines) throws IOException {
    return Files.writeString(folder.resolve(name), String.join("\n", lines) + "\n");
  }

  /** Sends values as any client would; single quotes stand for double ones. */
  void produce(String topic, String key, String... values) {
    try (KafkaProducer<byte[], byte[]> producer = options.kafka.newProducer()) {
      for (String value : values) {
        producer.send(
            new ProducerRecord<>(
                topic,
                key == null ? null : key.getBytes(UTF_8),
                value.replace('\'', '"').getBytes(UTF_8)));
      }
    }
  }

  /** Sends the next text of a flow. */
  void stream(String flow, String text) {
    try (KafkaProducer<byte[], byte[]> producer = options.kafka.newProducer()) {
      Payload payload = Payload.stream(flow, 0, text.getBytes(UTF_8), Origin.UNKNOWN);
      producer.send(
          new ProducerRecord<>(
              options.topics.payloads(),
              flow.getBytes(UTF_8),
              PayloadAvro.write(Delivery.of(payload))));
    }
  }

  /** The committed alerts, once there are this many. */
  List<Alert> awaitAlerts(int count) throws Exception {
    await(
        count + " alerts",
        () -> {
          alertReader.poll().forEach(record -> alerts.add(AlertFormat.read(record.value())));
          return alerts.size() >= count;
        });
    return List.copyOf(alerts);
  }

  /** The same, and then any more that a checkpoint brings out. */
  List<Alert> allAlerts(int count) throws Exception {
    awaitAlerts(count);
    flink.commit();
    alertReader.readToEnd(record -> alerts.add(AlertFormat.read(record.value())));
    return List.copyOf(alerts);
  }

  /** The first value on a topic that a reader with this isolation sees and that passes a test. */
  byte[] awaitValue(String topic, String isolation, Predicate<byte[]> wanted) throws Exception {
    List<byte[]> found = new ArrayList<>();
    try (TopicReader reader =
        new TopicReader(
            new KafkaAccess(options.kafka.bootstrapServers(), Map.of("isolation.level", isolation)),
            topic)) {
      await(
          "a record on " + topic,
          () -> {
            reader.poll().forEach(record -> found.add(record.value()));
            found.removeIf(wanted.negate());
            return !found.isEmpty();
          });
    }
    return found.get(0);
  }

  RuleStatus awaitStatus(StatusOutcome outcome) throws Exception {
    return Contract.STATUS.read(
        awaitValue(
            options.topics.status(),
            "read_committed",
            value -> Contract.STATUS.read(value).getOutcome() == outcome));
  }

  private void await(String what, BooleanSupplier done) throws Exception {
    long start = System.nanoTime();
    while (!done.getAsBoolean()) {
      assertThat(job == null || flink.running()).as("the job runs").isTrue();
      assertThat(Duration.ofNanos(System.nanoTime() - start))
          .as("waiting for %s; %d alerts so far", what, alerts.size())
          .isLessThan(PATIENCE);
    }
  }

  @Override
  public void close() throws IOException {
    alertReader.close();
    stop();
  }
}
