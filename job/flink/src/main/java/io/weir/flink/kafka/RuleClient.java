package io.weir.flink.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.weir.flink.wire.Contract;
import io.weir.flink.wire.Format;
import io.weir.flink.wire.MalformedRecordException;
import io.weir.flink.wire.UpdateParts;
import io.weir.rules.RuleChange;
import io.weir.schemas.RuleStatus;
import io.weir.schemas.RuleUpdate;
import io.weir.schemas.StatusOutcome;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.slf4j.LoggerFactory;

/** Sends rule changes to a job and hears its answer. */
public record RuleClient(KafkaAccess kafka, Topics topics) {
  private static final int STATUSES_SEARCHED = 16;
  private static final Duration AT_ONCE = Duration.ofSeconds(3);

  /** Puts a change on the control topic under the given update id. */
  public void send(String id, RuleChange change) throws InterruptedException {
    // The topic keeps every push for ever, and rule text shrinks several times over.
    Map<String, String> properties = new HashMap<>(kafka.properties());
    properties.putIfAbsent("compression.type", "lz4");
    try (KafkaProducer<byte[], byte[]> producer =
        new KafkaAccess(kafka.bootstrapServers(), properties).newProducer()) {
      List<Future<RecordMetadata>> sent = new ArrayList<>();
      for (RuleUpdate part : UpdateParts.split(id, change)) {
        byte[] value = Contract.UPDATE.write(part, Format.AVRO);
        sent.add(
            producer.send(new ProducerRecord<>(topics.control(), 0, id.getBytes(UTF_8), value)));
      }
      for (Future<RecordMetadata> part : sent) {
        part.get();
      }
    } catch (ExecutionException e) {
      throw new KafkaException("cannot write to " + topics.control(), e.getCause());
    }
  }

  /**
   * Sends a change and waits until the job has applied or rejected it; empty if it takes longer.
   */
  public Optional<RuleStatus> submit(RuleChange change, Duration wait) throws InterruptedException {
    return submit(change, wait, () -> {});
  }

  /** The same, and runs {@code slow} once if the answer does not come at once. */
  public Optional<RuleStatus> submit(RuleChange change, Duration wait, Runnable slow)
      throws InterruptedException {
    String id = UUID.randomUUID().toString();
    try (TopicReader statuses = new TopicReader(kafka, topics.status())) {
      statuses.seek(statuses.endOffset());
      send(id, change);
      long start = System.nanoTime();
      boolean told = false;
      while (System.nanoTime() - start < wait.toNanos()) {
        if (!told && System.nanoTime() - start > AT_ONCE.toNanos()) {
          told = true;
          slow.run();
        }
        for (RuleStatus status : poll(statuses)) {
          if (status.getUpdateId().equals(id) && status.getOutcome() != StatusOutcome.INCOMPLETE) {
            return Optional.of(status);
          }
        }
      }
    }
    return Optional.empty();
  }

  /** The job's latest word, which describes the rules in effect; empty if no job has spoken. */
  public Optional<RuleStatus> latest() {
    RuleStatus latest = null;
    try (TopicReader statuses = new TopicReader(kafka, topics.status())) {
      statuses.fromEnd(STATUSES_SEARCHED);
      while (!statuses.caughtUp()) {
        for (RuleStatus status : poll(statuses)) {
          latest = status;
        }
      }
    }
    return Optional.ofNullable(latest);
  }

  /** The next statuses of a reader on the status topic, without what others have written there. */
  public static List<RuleStatus> poll(TopicReader statuses) {
    List<RuleStatus> read = new ArrayList<>();
    for (ConsumerRecord<byte[], byte[]> record : statuses.poll()) {
      try {
        read.add(Contract.STATUS.read(requireNonNullElse(record.value(), new byte[0])));
      } catch (MalformedRecordException e) {
        LoggerFactory.getLogger(RuleClient.class)
            .warn("{} at offset {}: {}", record.topic(), record.offset(), e.reason());
      }
    }
    return read;
  }
}
