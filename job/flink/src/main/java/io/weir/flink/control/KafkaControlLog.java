package io.weir.flink.control;

import static java.util.Objects.requireNonNullElse;

import io.weir.engine.backtrack.Verdict;
import io.weir.flink.kafka.RuleClient;
import io.weir.flink.kafka.TopicReader;
import io.weir.flink.runtime.JobOptions;
import io.weir.schemas.RuleStatus;
import io.weir.schemas.StatusOutcome;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The control topic, with the status topic as the record of what became of each update. */
final class KafkaControlLog implements ControlLog {
  private static final Logger LOG = LoggerFactory.getLogger(KafkaControlLog.class);

  private final JobOptions options;
  private final TopicReader reader;

  KafkaControlLog(JobOptions options) {
    this.options = options;
    this.reader = new TopicReader(options.kafka, options.topics.control());
    if (reader.partitions() != 1) {
      reader.close();
      throw new IllegalStateException(
          options.topics.control() + " must have one partition, to keep updates in order");
    }
  }

  @Override
  public void seek(long offset) {
    long first = reader.firstOffset();
    if (first > offset) {
      LOG.warn(
          "{} has lost its records before offset {}; push again any pack that 'weir rules list' lacks",
          options.topics.control(),
          first);
    }
    reader.seek(Math.max(first, offset));
  }

  @Override
  public long endOffset() {
    return reader.endOffset();
  }

  @Override
  public boolean caughtUp() {
    return reader.caughtUp();
  }

  @Override
  public List<ControlRecord> poll() {
    List<ControlRecord> records = new ArrayList<>();
    for (ConsumerRecord<byte[], byte[]> record : reader.poll()) {
      records.add(
          new ControlRecord(
              record.offset(),
              record.timestamp(),
              requireNonNullElse(record.value(), new byte[0])));
    }
    return records;
  }

  @Override
  public Map<Long, Verdict> verdicts() {
    Map<Long, Verdict> verdicts = new HashMap<>();
    try (TopicReader statuses = new TopicReader(options.kafka, options.topics.status())) {
      while (!statuses.caughtUp()) {
        for (RuleStatus status : RuleClient.poll(statuses)) {
          boolean applied = status.getOutcome() == StatusOutcome.APPLIED;
          if (applied || status.getOutcome() == StatusOutcome.REJECTED) {
            verdicts.put(status.getControlOffset(), new Verdict(status.getUpdateId(), applied));
          }
        }
      }
    }
    return verdicts;
  }

  @Override
  public void close() {
    reader.close();
  }
}
