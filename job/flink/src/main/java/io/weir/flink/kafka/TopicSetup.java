package io.weir.flink.kafka;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.TopicExistsException;

/** Creates the topics that are missing. */
public final class TopicSetup {
  /** Rules are rebuilt from the control topic and what the status topic says about it. */
  private static final Map<String, String> KEEP_FOR_EVER =
      Map.of("cleanup.policy", "delete", "retention.ms", "-1", "retention.bytes", "-1");

  private TopicSetup() {}

  /** Creates each missing topic, with the broker's default replication. */
  public static void ensure(KafkaAccess kafka, Topics topics, int partitions)
      throws InterruptedException {
    List<NewTopic> wanted =
        List.of(
            topic(
                topics.payloads(),
                partitions,
                Map.of("max.message.bytes", Integer.toString(KafkaAccess.LARGEST_RECORD))),
            topic(topics.alerts(), partitions, Map.of()),
            topic(topics.control(), 1, KEEP_FOR_EVER),
            topic(topics.status(), 1, KEEP_FOR_EVER),
            topic(topics.deadLetters(), 1, Map.of()));
    create(kafka, wanted);
  }

  /** Creates the user's own topics to scan, on a broker that is the user's alone. */
  public static void ensureInputs(KafkaAccess kafka, List<String> names, int partitions)
      throws InterruptedException {
    create(kafka, names.stream().map(name -> topic(name, partitions, Map.of())).toList());
  }

  /** Fails if a topic to scan does not exist, which is most often a slip of the hand. */
  public static void requireInputs(KafkaAccess kafka, List<String> names)
      throws InterruptedException {
    try (Admin admin = Admin.create(kafka.admin())) {
      Set<String> existing = admin.listTopics().names().get();
      for (String name : names) {
        if (!existing.contains(name)) {
          throw new KafkaException("there is no topic " + name + " at " + kafka);
        }
      }
    } catch (ExecutionException e) {
      throw new KafkaException("cannot reach Kafka at " + kafka, e.getCause());
    }
  }

  private static void create(KafkaAccess kafka, List<NewTopic> wanted) throws InterruptedException {
    try (Admin admin = Admin.create(kafka.admin())) {
      Set<String> existing = admin.listTopics().names().get();
      List<NewTopic> missing = wanted.stream().filter(t -> !existing.contains(t.name())).toList();
      for (Future<Void> created : admin.createTopics(missing).values().values()) {
        await(created);
      }
    } catch (ExecutionException e) {
      throw new KafkaException("cannot set up the topics at " + kafka, e.getCause());
    }
  }

  private static void await(Future<Void> created) throws InterruptedException, ExecutionException {
    try {
      created.get();
    } catch (ExecutionException e) {
      if (!(e.getCause() instanceof TopicExistsException)) {
        throw e;
      }
    }
  }

  private static NewTopic topic(String name, int partitions, Map<String, String> settings) {
    return new NewTopic(name, Optional.of(partitions), Optional.empty()).configs(settings);
  }
}
