package io.weir.flink.kafka;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/**
 * How to reach the brokers. Every Kafka client that Weir opens gets its properties here.
 *
 * @param properties the user's own, which win over Weir's defaults; may hold secrets. One that
 *     starts with {@code consumer.}, {@code producer.} or {@code admin.} is for those alone.
 */
public record KafkaAccess(String bootstrapServers, Map<String, String> properties)
    implements Serializable {

  /** The largest record that Weir's producers send, and that its own payload topic takes. */
  public static final int LARGEST_RECORD = 32 << 20;

  /** A topic must take a producer's whole batch. */
  public static final int LARGEST_BATCH = 256 << 10;

  private static final int REQUEST_MILLIS = 30_000;

  public KafkaAccess {
    properties = Map.copyOf(properties);
  }

  /** A property's name without the kind of client that it is for. */
  public static String withoutClient(String name) {
    return name.replaceFirst("^(consumer|producer|admin)\\.", "");
  }

  /** For an admin client. */
  public Properties admin() {
    Properties all = with("admin.", Map.of());
    // Kafka refuses a limit for the whole call that is below its default for one request.
    String whole = all.getProperty("default.api.timeout.ms", "").strip();
    if (whole.matches("\\d{1,9}") && Integer.parseInt(whole) < REQUEST_MILLIS) {
      all.putIfAbsent("request.timeout.ms", whole);
    }
    return all;
  }

  /** For a consumer, which sees only what is committed. */
  public Properties consumer() {
    return with(
        "consumer.",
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
        "producer.",
        Map.of(
            "batch.size",
            Integer.toString(LARGEST_BATCH),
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

  private Properties with(String client, Map<String, String> defaults) {
    Properties all = new Properties();
    all.setProperty("enable.metrics.push", "false");
    all.putAll(defaults);
    for (String prefix : List.of("", client)) {
      properties.forEach(
          (name, value) -> {
            if (name.equals(prefix + withoutClient(name))) {
              all.setProperty(withoutClient(name), value);
            }
          });
    }
    all.setProperty("bootstrap.servers", bootstrapServers);
    return all;
  }

  @Override
  public String toString() {
    return bootstrapServers;
  }
}
