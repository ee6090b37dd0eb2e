package io.weir.tests.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import io.weir.cli.Weir;
import io.weir.flink.kafka.KafkaAccess;
import io.weir.flink.kafka.TopicReader;
import io.weir.flink.kafka.Topics;
import io.weir.flink.setup.TopicSetup;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;

/**
 * What {@code weir replay} sends for some inputs, taken down and passed on to a topic bit by bit.
 * All inputs advance together, and each record keeps its partition.
 */
public final class Feed implements AutoCloseable {
  private static final long TRICKLE_NANOS = 10_000_000;

  /**
   * Stretches a crafted capture to nearly 2 s. It then has progress marks on the way, so that
   * thresholds hold counts, and not only candidates, when a fault comes.
   */
  private static final double BYTES_PER_SPEED = 150_000;

  /** Something that happens to the job. */
  public interface Event {
    void happen() throws Exception;
  }

  private record Timed(double share, ConsumerRecord<byte[], byte[]> record) {}

  private final List<Timed> records = new ArrayList<>();
  private final List<Future<?>> sent = new ArrayList<>();
  private final KafkaProducer<byte[], byte[]> producer;
  private final String topic;

  /** The topic must exist, with 4 partitions. */
  public Feed(KafkaAccess kafka, String topic, List<Path> inputs) throws Exception {
    this(kafka, topic, null, inputs);
  }

  /** The same for names relative to a folder, which takes a process for each replay. */
  public Feed(KafkaAccess kafka, String topic, Path folder, List<Path> inputs) throws Exception {
    this.topic = topic;
    String stage = "stage-" + topic;
    TopicSetup.ensure(kafka, Topics.withPrefix(stage), 4);
    try (TopicReader staged = new TopicReader(kafka, stage + ".payloads").fromEnd(0)) {
      for (Path input : inputs) {
        double size = Files.size(folder == null ? input : folder.resolve(input));
        String speed = "--speed=" + size / BYTES_PER_SPEED;
        String[] replay = {"replay", "-b", "" + kafka, "--topic-prefix", stage, speed, "" + input};
        if (folder == null) {
          assertThat(Weir.run(replay)).isZero();
        } else {
          Child.weir(folder, Map.of(), (Object[]) replay).end().ok();
        }
        List<ConsumerRecord<byte[], byte[]>> replayed = new ArrayList<>();
        staged.readToEnd(replayed::add);
        for (List<ConsumerRecord<byte[], byte[]>> partition :
            replayed.stream().collect(Collectors.groupingBy(ConsumerRecord::partition)).values()) {
          for (int i = 0; i < partition.size(); i++) {
            records.add(new Timed((i + 1.0) / partition.size(), partition.get(i)));
          }
        }
      }
    }
    records.sort(Comparator.comparingDouble(Timed::share));
    Map<String, String> outlastsOutages = Map.of("delivery.timeout.ms", "600000");
    producer = new KafkaAccess(kafka.bootstrapServers(), outlastsOutages).newProducer();
  }

  /**
   * Sends the records up to a share of each input, from 0 to 1, and waits until they are stored.
   */
  public void sendUpTo(double share) throws Exception {
    while (hasMoreUpTo(share)) {
      sendOne();
    }
    producer.flush();
    for (Future<?> record : sent) {
      record.get();
    }
  }

  /** The same, with the records coming one by one for as long as an event lasts. */
  public void sendUpTo(double share, Event meanwhile) throws Exception {
    AtomicBoolean over = new AtomicBoolean();
    CompletableFuture<Void> trickle =
        CompletableFuture.runAsync(
            () -> {
              while (!over.get() && hasMoreUpTo(share)) {
                sendOne();
                LockSupport.parkNanos(TRICKLE_NANOS);
              }
            },
            task -> new Thread(task).start());
    try {
      meanwhile.happen();
    } finally {
      over.set(true);
      trickle.get();
    }
    sendUpTo(share);
  }

  private boolean hasMoreUpTo(double share) {
    return sent.size() < records.size() && records.get(sent.size()).share() <= share;
  }

  private void sendOne() {
    ConsumerRecord<byte[], byte[]> next = records.get(sent.size()).record();
    sent.add(
        producer.send(new ProducerRecord<>(topic, next.partition(), next.key(), next.value())));
  }

  @Override
  public void close() {
    producer.close(java.time.Duration.ZERO);
  }
}
