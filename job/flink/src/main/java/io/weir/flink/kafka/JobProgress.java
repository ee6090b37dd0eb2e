package io.weir.flink.kafka;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsResult.ListOffsetsResultInfo;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;

/** How far a job has come, by the offsets that it commits with each checkpoint. */
public final class JobProgress {
  private JobProgress() {}

  /** Whether a checkpoint of the named job covers every record that the topic holds now. */
  public static boolean hasScannedAll(KafkaAccess kafka, String job, String topic)
      throws InterruptedException {
    try (Admin admin = Admin.create(kafka.admin())) {
      TopicDescription description =
          requireNonNull(admin.describeTopics(List.of(topic)).allTopicNames().get().get(topic));
      Map<TopicPartition, OffsetSpec> latest = new HashMap<>();
      description
          .partitions()
          .forEach(p -> latest.put(new TopicPartition(topic, p.partition()), OffsetSpec.latest()));
      Map<TopicPartition, ListOffsetsResultInfo> ends = admin.listOffsets(latest).all().get();
      Map<TopicPartition, OffsetAndMetadata> committed =
          admin.listConsumerGroupOffsets(job).partitionsToOffsetAndMetadata().get();
      return ends.entrySet().stream()
          .allMatch(
              end -> {
                OffsetAndMetadata done = committed.get(end.getKey());
                return end.getValue().offset() <= (done == null ? 0 : done.offset());
              });
    } catch (ExecutionException e) {
      throw new KafkaException("cannot read the job's offsets at " + kafka, e.getCause());
    }
  }
}
