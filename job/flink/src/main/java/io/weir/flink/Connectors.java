package io.weir.flink;

import io.weir.flink.inspect.RawRecord;
import io.weir.flink.kafka.Topics;
import io.weir.flink.runtime.JobOptions;
import io.weir.flink.runtime.Keyed;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.flink.connector.base.DeliveryGuarantee;
import org.apache.flink.connector.kafka.sink.KafkaRecordSerializationSchema;
import org.apache.flink.connector.kafka.sink.KafkaSink;
import org.apache.flink.connector.kafka.sink.TransactionNamingStrategy;
import org.apache.flink.connector.kafka.source.KafkaSource;
import org.apache.flink.connector.kafka.source.KafkaSourceBuilder;
import org.apache.flink.connector.kafka.source.enumerator.initializer.OffsetsInitializer;

/** The job's Kafka source and sinks. */
final class Connectors {
  private static final String DISCOVERY_MILLIS = "10000";

  private Connectors() {}

  static KafkaSource<RawRecord> payloads(JobOptions options) {
    KafkaSourceBuilder<RawRecord> source =
        KafkaSource.<RawRecord>builder()
            .setGroupId(options.name)
            .setProperty("partition.discovery.interval.ms", DISCOVERY_MILLIS)
            .setProperties(options.kafka.consumer())
            .setDeserializer(new RawRecord.FromKafka())
            .setStartingOffsets(
                switch (options.start) {
                  case COMMITTED -> committedOrEarliest();
                  case EARLIEST -> OffsetsInitializer.earliest();
                  case LATEST -> OffsetsInitializer.latest();
                });
    if (options.payloadPattern != null) {
      return source
          .setTopicPattern(withoutOwnTopics(options.payloadPattern, options.topics))
          .build();
    }
    return source
        .setTopics(
            options.payloadTopics.length > 0
                ? options.payloadTopics
                : new String[] {options.topics.payloads()})
        .build();
  }

  @SuppressWarnings("deprecation") // The connector's signature still names Kafka's older enum.
  private static OffsetsInitializer committedOrEarliest() {
    return OffsetsInitializer.committedOffsets(
        org.apache.kafka.clients.consumer.OffsetResetStrategy.EARLIEST);
  }

  /** A job that scanned its own alerts would feed itself for ever. */
  private static java.util.regex.Pattern withoutOwnTopics(String pattern, Topics topics) {
    String own =
        Stream.of(topics.alerts(), topics.control(), topics.status(), topics.deadLetters())
            .map(java.util.regex.Pattern::quote)
            .collect(Collectors.joining("|"));
    return java.util.regex.Pattern.compile("^(?!(?:" + own + ")$)(?:" + pattern + ")$");
  }

  /** A sink for alerts or dead letters, with the delivery that the options ask for. */
  static KafkaSink<Keyed> results(JobOptions options, String topic) {
    return sink(options, topic, options.exactlyOnce);
  }

  /** Statuses are not held for a checkpoint, since a sender is waiting for them. */
  static KafkaSink<Keyed> statuses(JobOptions options) {
    return sink(options, options.topics.status(), false);
  }

  private static KafkaSink<Keyed> sink(JobOptions options, String topic, boolean exactlyOnce) {
    return KafkaSink.<Keyed>builder()
        .setProperty("transaction.timeout.ms", Long.toString(options.transactionTimeout.toMillis()))
        .setKafkaProducerConfig(options.kafka.producer())
        .setDeliveryGuarantee(
            exactlyOnce ? DeliveryGuarantee.EXACTLY_ONCE : DeliveryGuarantee.AT_LEAST_ONCE)
        .setTransactionalIdPrefix(options.name + '-' + topic)
        // The default takes a new id at every checkpoint, and brokers remember each for a week.
        .setTransactionNamingStrategy(TransactionNamingStrategy.POOLING)
        .setRecordSerializer(
            KafkaRecordSerializationSchema.<Keyed>builder()
                .setTopic(topic)
                .setKeySerializationSchema(new Part(true))
                .setValueSerializationSchema(new Part(false))
                .build())
        .build();
  }

  /** Not a lambda, since the connector reads the type argument from the class. */
  private record Part(boolean key)
      implements org.apache.flink.api.common.serialization.SerializationSchema<Keyed> {
    @Override
    public byte[] serialize(Keyed record) {
      return key ? record.key() : record.value();
    }
  }
}
