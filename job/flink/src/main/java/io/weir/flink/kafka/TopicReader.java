package io.weir.flink.kafka;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.PartitionInfo;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/** Reads every partition of one topic, outside any consumer group. */
public final class TopicReader implements AutoCloseable {
  private static final Duration POLL = Duration.ofMillis(100);
  private static final Duration TOPIC_WAIT = Duration.ofSeconds(10);

  private final KafkaConsumer<byte[], byte[]> consumer;
  private final Map<TopicPartition, Long> endsAtOpen;

  /** Opens the topic at its beginning. */
  public TopicReader(KafkaAccess kafka, String topic) {
    Properties properties = kafka.consumer();
    properties.remove("group.id");
    properties.setProperty("auto.offset.reset", "earliest");
    consumer =
        new KafkaConsumer<>(properties, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    try {
      List<TopicPartition> partitions = partitionsOf(consumer, topic);
      consumer.assign(partitions);
      consumer.seekToBeginning(partitions);
      endsAtOpen = consumer.endOffsets(partitions);
    } catch (RuntimeException e) {
      consumer.close();
      throw e;
    }
  }

  /** A topic that was just created takes a moment to be known to every broker. */
  private static List<TopicPartition> partitionsOf(KafkaConsumer<?, ?> consumer, String topic) {
    for (long tries = TOPIC_WAIT.dividedBy(POLL); tries > 0; tries--) {
      List<PartitionInfo> partitions = consumer.partitionsFor(topic);
      if (!partitions.isEmpty()) {
        return partitions.stream().map(p -> new TopicPartition(topic, p.partition())).toList();
      }
      LockSupport.parkNanos(POLL.toNanos());
    }
    throw new KafkaException("there is no topic " + topic);
  }

  /** Moves to the given number of records before the end that each partition had at opening. */
  public TopicReader fromEnd(int back) {
    Map<TopicPartition, Long> firsts = consumer.beginningOffsets(endsAtOpen.keySet());
    endsAtOpen.forEach(
        (p, end) -> consumer.seek(p, Math.max(firsts.getOrDefault(p, 0L), end - back)));
    return this;
  }

  /** Moves to an offset, in a topic of one partition. */
  public void seek(long offset) {
    endsAtOpen.keySet().forEach(partition -> consumer.seek(partition, offset));
  }

  /** The offset of the oldest record that is kept, in a topic of one partition. */
  public long firstOffset() {
    return Collections.max(consumer.beginningOffsets(endsAtOpen.keySet()).values());
  }

  /** The offset after the last record at opening, in a topic of one partition. */
  public long endOffset() {
    return Collections.max(endsAtOpen.values());
  }

  /** How many partitions the topic had at opening. */
  public int partitions() {
    return endsAtOpen.size();
  }

  /** Whether all that the topic held at opening has been read. */
  public boolean caughtUp() {
    return reached(endsAtOpen);
  }

  /** Reads on to the end of what is committed now. */
  public void readToEnd(Consumer<ConsumerRecord<byte[], byte[]>> action) {
    Map<TopicPartition, Long> ends = consumer.endOffsets(endsAtOpen.keySet());
    while (!reached(ends)) {
      poll().forEach(action);
    }
  }

  private boolean reached(Map<TopicPartition, Long> ends) {
    return ends.entrySet().stream()
        .allMatch(end -> consumer.position(end.getKey()) >= end.getValue());
  }

  /** The next records; none after a short wait. */
  public ConsumerRecords<byte[], byte[]> poll() {
    return consumer.poll(POLL);
  }

  @Override
  public void close() {
    consumer.close(org.apache.kafka.clients.consumer.CloseOptions.timeout(Duration.ZERO));
  }
}
