package io.weir.tests.cluster;

import io.weir.flink.kafka.KafkaAccess;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;

/** How far a job has come, as the broker sees it. */
public final class Progress implements AutoCloseable {
  private final Admin admin;
  private final String job;

  /** For a job whose name is its topic prefix. */
  public Progress(KafkaAccess kafka, String job) {
    this.admin = Admin.create(kafka.admin());
    this.job = job;
  }

  /** Whether a checkpoint covers all that a topic holds, and its alerts are committed. */
  public boolean isDoneWith(String topic) throws Exception {
    Map<TopicPartition, OffsetAndMetadata> done =
        admin.listConsumerGroupOffsets(job).partitionsToOffsetAndMetadata().get();
    return ends(topic, IsolationLevel.READ_UNCOMMITTED).entrySet().stream()
            .allMatch(
                end ->
                    end.getValue() == 0
                        || (done.get(end.getKey()) != null
                            && done.get(end.getKey()).offset() >= end.getValue()))
        && !hasUncommittedAlerts();
  }

  /** Whether a transaction holds alerts, which a failure now must abort or commit. */
  public boolean hasUncommittedAlerts() throws Exception {
    String alerts = job + ".alerts";
    return !ends(alerts, IsolationLevel.READ_COMMITTED)
        .equals(ends(alerts, IsolationLevel.READ_UNCOMMITTED));
  }

  private Map<TopicPartition, Long> ends(String topic, IsolationLevel isolation) throws Exception {
    Map<TopicPartition, OffsetSpec> latest = new HashMap<>();
    admin
        .describeTopics(List.of(topic))
        .allTopicNames()
        .get()
        .get(topic)
        .partitions()
        .forEach(p -> latest.put(new TopicPartition(topic, p.partition()), OffsetSpec.latest()));
    Map<TopicPartition, Long> ends = new HashMap<>();
    admin
        .listOffsets(latest, new ListOffsetsOptions(isolation))
        .all()
        .get()
        .forEach((partition, end) -> ends.put(partition, end.offset()));
    return ends;
  }

  @Override
  public void close() {
    admin.close(java.time.Duration.ZERO);
  }
}
