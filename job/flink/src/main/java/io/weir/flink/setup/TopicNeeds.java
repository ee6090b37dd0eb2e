package io.weir.flink.setup;

import io.weir.flink.kafka.KafkaAccess;
import io.weir.flink.kafka.Topics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewTopic;
import org.jspecify.annotations.Nullable;

/**
 * What the job needs of one topic: how it is created, and what is checked where it exists.
 *
 * @param leastBytes the largest record that Weir itself may write there and could not do without
 */
record TopicNeeds(String name, Kind kind, int leastBytes) {
  private static final String POLICY = "cleanup.policy";
  private static final String LARGEST = "max.message.bytes";
  private static final int MEGABYTE = 1_000_000;

  /** What a topic is for. */
  enum Kind {
    /** Compaction would keep only the last piece of each flow. */
    PAYLOADS,
    /** The rules are rebuilt from it, so it is in order, whole, and kept for ever. */
    HISTORY,
    ALERTS,
    DEAD_LETTERS
  }

  static List<TopicNeeds> of(Topics topics) {
    return List.of(
        new TopicNeeds(topics.payloads(), Kind.PAYLOADS, 0),
        new TopicNeeds(topics.alerts(), Kind.ALERTS, KafkaAccess.LARGEST_BATCH),
        new TopicNeeds(topics.control(), Kind.HISTORY, MEGABYTE),
        new TopicNeeds(topics.status(), Kind.HISTORY, MEGABYTE),
        new TopicNeeds(topics.deadLetters(), Kind.DEAD_LETTERS, MEGABYTE));
  }

  /** A replication factor of 0 leaves it to the broker. */
  NewTopic create(int partitions, int replicationFactor) {
    Map<String, String> settings = new HashMap<>(required());
    settings.put(POLICY, "delete");
    settings.put(
        LARGEST, Integer.toString(kind == Kind.PAYLOADS ? KafkaAccess.LARGEST_RECORD : 2 << 20));
    if (replicationFactor >= 3) {
      settings.put("min.insync.replicas", "2");
    }
    return new NewTopic(
            name,
            Optional.of(kind == Kind.PAYLOADS || kind == Kind.ALERTS ? partitions : 1),
            Optional.of((short) replicationFactor).filter(factor -> factor > 0))
        .configs(settings);
  }

  private Map<String, String> required() {
    return switch (kind) {
      case HISTORY -> Map.of(POLICY, "delete", "retention.ms", "-1", "retention.bytes", "-1");
      case PAYLOADS -> Map.of(POLICY, "delete");
      case ALERTS, DEAD_LETTERS -> Map.of();
    };
  }

  /** What is wrong with the topic as it exists, and how to put it right. */
  Optional<String> problem(int partitions, Config actual) {
    if (kind == Kind.HISTORY && partitions != 1) {
      return Optional.of(
          name
              + " has "
              + partitions
              + " partitions and needs 1, to keep rule updates in order; delete it, or choose"
              + " another topic-prefix");
    }
    Map<String, String> changes = new TreeMap<>(required());
    changes.entrySet().removeIf(need -> holds(actual.get(need.getKey()), need.getValue()));
    ConfigEntry largest = actual.get(LARGEST);
    if (largest != null && Long.parseLong(largest.value()) < leastBytes) {
      changes.put(LARGEST, Integer.toString(leastBytes));
    }
    if (changes.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        name
            + " would lose or refuse records; change it with: kafka-configs.sh --alter --topic "
            + name
            + " --add-config "
            + changes.entrySet().stream().map(Object::toString).collect(Collectors.joining(",")));
  }

  private static boolean holds(@Nullable ConfigEntry actual, String need) {
    return actual == null
        || need.equals(actual.value())
        || (need.equals("-1") && Long.toString(Long.MAX_VALUE).equals(actual.value()));
  }
}
