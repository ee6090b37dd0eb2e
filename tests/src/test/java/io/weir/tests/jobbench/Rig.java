package io.weir.tests.jobbench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.weir.cli.embedded.EmbeddedBroker;
import io.weir.cli.embedded.LocalFlink;
import io.weir.cli.embedded.LocalJob;
import io.weir.flink.control.StatusText;
import io.weir.flink.kafka.KafkaAccess;
import io.weir.flink.kafka.RuleClient;
import io.weir.flink.kafka.Topics;
import io.weir.flink.runtime.JobOptions;
import io.weir.flink.setup.TopicSetup;
import io.weir.flink.wire.Delivery;
import io.weir.flink.wire.PayloadAvro;
import io.weir.rules.RuleChange;
import io.weir.rules.model.Payload;
import io.weir.rules.model.RuleFile;
import io.weir.schemas.RuleStatus;
import io.weir.schemas.StatusOutcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;

/** A broker in this process, and one job after another on it. */
final class Rig implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofMinutes(10);

  final int parallelism;
  private final Path folder;
  private final EmbeddedBroker broker;
  private final KafkaProducer<byte[], byte[]> producer;
  private int jobs;
  private volatile Exception failure;

  Rig(int parallelism) throws IOException {
    this.parallelism = parallelism;
    folder = Files.createTempDirectory("weir-bench");
    broker =
        EmbeddedBroker.start(
            folder.resolve("kafka"), 0, Map.of("log.segment.delete.delay.ms", "0"));
    producer = kafka().newProducer();
  }

  KafkaAccess kafka() {
    return new KafkaAccess(broker.bootstrapServers(), Map.of());
  }

  /** Default options, on new topics. */
  JobOptions newOptions() throws InterruptedException {
    JobOptions options = new JobOptions();
    options.name = "bench" + jobs++;
    options.kafka = kafka();
    options.topics = Topics.withPrefix(options.name);
    TopicSetup.ensure(options.kafka, options.topics, 2 * parallelism);
    return options;
  }

  /** Starts a job; it scans once it has been sent rules. */
  LocalJob start(JobOptions options) throws IOException, InterruptedException {
    LocalJob job = new LocalJob(folder.resolve(options.name), options);
    job.startJob(parallelism, LocalFlink.ANY_PORT, Meters.SETTINGS);
    return job;
  }

  RuleStatus push(JobOptions options, String pack, List<RuleFile> files)
      throws InterruptedException {
    RuleStatus status =
        new RuleClient(options.kafka, options.topics)
            .submit(new RuleChange.Replace(pack, files, true), PATIENCE)
            .orElseThrow();
    if (status.getOutcome() != StatusOutcome.APPLIED) {
      throw new IllegalStateException(StatusText.of(status));
    }
    return status;
  }

  static RuleFile file(String name, String text) {
    return new RuleFile(name, text.getBytes(UTF_8));
  }

  void send(String topic, Payload payload) {
    byte[] key = payload.kind() == Payload.Kind.RECORD ? null : payload.flow().getBytes(UTF_8);
    producer.send(
        new ProducerRecord<>(topic, key, PayloadAvro.write(Delivery.of(payload))),
        (sent, error) -> failure = error == null ? failure : error);
  }

  void delete(String topic) throws ExecutionException, InterruptedException {
    try (Admin admin = Admin.create(kafka().admin())) {
      admin.deleteTopics(List.of(topic)).all().get();
    }
  }

  void flush() {
    producer.flush();
    if (failure != null) {
      throw new IllegalStateException("a payload was not written", failure);
    }
  }

  /** Sends payloads at a steady rate, in bursts a millisecond apart. */
  void sendSteadily(String topic, long count, double perSecond, Supplier<Payload> next) {
    long start = System.nanoTime();
    for (long sent = 0; sent < count; sent++) {
      while ((System.nanoTime() - start) * perSecond < sent * 1e9) {
        LockSupport.parkNanos(1_000_000);
      }
      send(topic, next.get());
    }
    flush();
  }

  /** Waits until the running job has inspected this many payloads. */
  static void awaitPayloads(long count) throws InterruptedException {
    long start = System.nanoTime();
    while (Meters.sum("payloads") < count) {
      if (System.nanoTime() - start > PATIENCE.toNanos()) {
        throw new IllegalStateException(
            "the job inspected " + Meters.sum("payloads") + " of " + count + " payloads");
      }
      Thread.sleep(5);
    }
  }

  @Override
  public void close() throws IOException {
    producer.close();
    broker.close();
    org.apache.flink.util.FileUtils.deleteDirectory(folder.toFile());
  }
}
