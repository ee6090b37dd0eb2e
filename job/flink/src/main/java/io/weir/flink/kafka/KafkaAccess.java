package io.weir.flink.kafka;

import java.io.Serializable;
import java.util.Map;
import java.util.Properties;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/**
 * How to reach the brokers. Every Kafka client that Weir opens gets its properties here.
 *
 * @param properties the user's own, which win over Weir's defaults; may hold secrets
 */
public record KafkaAccess(String bootstrapServers, Map<String, String> properties)
    implements Serializable {

  /** The largest record that Weir's producers send, and that its own payload topic takes. */
  public static final int LARGEST_RECORD = 32 << 20;

  public KafkaAccess {
    properties = Map.copyOf(properties);
  }

  /** For an admin client. */
  public Properties admin() {
    return with(Map.of("default.api.timeout.ms", "8000", "request.timeout.ms", "8000"));
  }

  /** For a consumer, which sees only what is committed. */
  public Properties consumer() {
    return with(
        Map.of(
            "isolation.level", "read_committed",
            "enable.auto.commit", "false",
            "allow.auto.create.topics", "false",
            "receive.buffer.bytes", "-1",
            "fetch.max.wait.ms", "250"));
  }

  /** For a producer. */
  public Properties producer() {
    return with(
        Map.of(
            "batch.size",
            "262144",
            "send.buffer.bytes",
            "-1",
            "buffer.memory",
            Integer.toString(2 * LARGEST_RECORD),
            "max.request.size",
            Integer.toString(LARGEST_RECORD)));
  }

  /** Opens a producer of raw keys and values. */
  public KafkaProducer<byte[], byte[]> newProducer() {
    return new KafkaProducer<>(producer(), new ByteArraySerializer(), new ByteArraySerializer());
  }

  private Properties with(Map<String, String> defaults) {
    Properties all = new Properties();
    all.setProperty("enable.metrics.push", "false");
    all.putAll(defaults);
    all.putAll(properties);
    all.setProperty("bootstrap.servers", bootstrapServers);
    return all;
  }

  @Override
  public String toString() {
    return bootstrapServers;
  }
}
