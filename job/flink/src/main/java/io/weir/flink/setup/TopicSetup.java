package io.weir.flink.setup;

import static java.util.Objects.requireNonNull;

import io.weir.flink.kafka.KafkaAccess;
import io.weir.flink.kafka.Topics;
import io.weir.flink.runtime.JobOptions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.CreateTopicsResult;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Creates the topics that are missing, and checks those that exist. */
public final class TopicSetup {
  private static final Logger LOG = LoggerFactory.getLogger(TopicSetup.class);
  private static final String LONGEST = "transaction.max.timeout.ms";

  private TopicSetup() {}

  /** Creates each missing topic, with the broker's default replication. */
  public static void ensure(KafkaAccess kafka, Topics topics, int partitions)
      throws InterruptedException {
    JobOptions options = new JobOptions();
    options.kafka = kafka;
    options.topics = topics;
    options.partitions = partitions;
    forClient(options);
  }

  /** Creates the missing topics, as far as a client that needs only some of them is allowed to. */
  public static void forClient(JobOptions options) throws InterruptedException {
    try (Brokers brokers = Brokers.reach(options.kafka)) {
      Set<String> existing = brokers.admin().listTopics().names().get();
      create(brokers.admin(), missing(TopicNeeds.of(options.topics), existing, options));
    } catch (ExecutionException e) {
      if (!(e.getCause() instanceof AuthorizationException)) {
        throw new KafkaException("cannot set up the topics at " + options.kafka, e.getCause());
      }
    }
  }

  /**
   * Makes sure that the job can run, and shortens its transactions to what the brokers allow.
   *
   * @param ownBroker whether topics to scan are created too; elsewhere, one that is missing is most
   *     often a slip of the hand
   */
  public static void forJob(JobOptions options, boolean ownBroker) throws InterruptedException {
    try (Brokers brokers = Brokers.reach(options.kafka)) {
      Admin admin = brokers.admin();
      Set<String> existing = admin.listTopics().names().get();
      List<TopicNeeds> needs = new ArrayList<>(TopicNeeds.of(options.topics));
      List<String> problems = new ArrayList<>();
      for (TopicNeeds topic : needs) {
        if (existing.contains(topic.name())) {
          check(admin, topic).ifPresent(problems::add);
        }
      }
      for (String input : Set.copyOf(List.of(options.payloadTopics))) {
        if (input.equals(options.topics.payloads())) {
          continue;
        }
        if (TopicNeeds.of(options.topics).stream().anyMatch(t -> t.name().equals(input))) {
          problems.add(input + " is the job's own topic, which it cannot scan");
        } else if (ownBroker) {
          needs.add(new TopicNeeds(input, TopicNeeds.Kind.PAYLOADS, 0));
        } else if (!existing.contains(input)) {
          problems.add("there is no topic " + input + " at " + options.kafka);
        }
      }
      if (options.exactlyOnce) {
        fitTransactions(brokers, options).ifPresent(problems::add);
      }
      if (!problems.isEmpty()) {
        throw new KafkaException(String.join("\n", problems));
      }
      create(admin, missing(needs, existing, options));
    } catch (ExecutionException e) {
      throw new KafkaException("cannot set up the topics at " + options.kafka, e.getCause());
    }
  }

  private static List<NewTopic> missing(
      List<TopicNeeds> needs, Set<String> existing, JobOptions options) {
    return needs.stream()
        .filter(topic -> !existing.contains(topic.name()))
        .map(topic -> topic.create(options.partitions, options.replicationFactor))
        .toList();
  }

  private static void create(Admin admin, List<NewTopic> topics)
      throws InterruptedException, ExecutionException {
    CreateTopicsResult result = admin.createTopics(topics);
    Map<TopicPartition, OffsetSpec> partitions = new HashMap<>();
    for (Map.Entry<String, KafkaFuture<Void>> created : result.values().entrySet()) {
      String name = created.getKey();
      if (succeeds(created.getValue(), TopicExistsException.class)
          && succeeds(result.numPartitions(name), AuthorizationException.class)) {
        for (int i = result.numPartitions(name).get() - 1; i >= 0; i--) {
          partitions.put(new TopicPartition(name, i), OffsetSpec.latest());
        }
      }
    }
    // Waits until every leader answers. If one refuses a producer's first batch and takes the
    // second, the first is out of sequence for good (KAFKA-15591).
    succeeds(admin.listOffsets(partitions).all(), AuthorizationException.class);
  }

  /** Waits for a call, and gives false if it fails in the one way that is no fault. */
  private static boolean succeeds(KafkaFuture<?> call, Class<? extends Exception> excused)
      throws InterruptedException, ExecutionException {
    try {
      call.get();
      return true;
    } catch (ExecutionException e) {
      if (excused.isInstance(e.getCause())) {
        return false;
      }
      throw e;
    }
  }

  private static Optional<String> check(Admin admin, TopicNeeds topic)
      throws InterruptedException, ExecutionException {
    String name = topic.name();
    int partitions =
        requireNonNull(admin.describeTopics(List.of(name)).allTopicNames().get().get(name))
            .partitions()
            .size();
    Optional<Config> config = configOf(admin, new ConfigResource(ConfigResource.Type.TOPIC, name));
    if (config.isEmpty()) {
      LOG.warn("the settings of {} may not be read, so they are not checked", name);
    }
    return topic.problem(partitions, config.orElse(new Config(List.of())));
  }

  private static Optional<String> fitTransactions(Brokers brokers, JobOptions options)
      throws InterruptedException, ExecutionException {
    ConfigResource broker =
        new ConfigResource(ConfigResource.Type.BROKER, brokers.any().idString());
    Duration longest =
        configOf(brokers.admin(), broker)
            .map(config -> config.get(LONGEST))
            .map(entry -> Duration.ofMillis(Long.parseLong(entry.value())))
            .orElse(null);
    String asked = options.kafka.producer().getProperty("transaction.timeout.ms", "").strip();
    if (asked.matches("\\d+")) {
      options.transactionTimeout = Duration.ofMillis(Long.parseLong(asked));
    }
    if (longest != null && options.transactionTimeout.compareTo(longest) > 0) {
      if (!asked.isEmpty()) {
        return Optional.of(
            "transaction.timeout.ms exceeds the broker's " + LONGEST + ", " + longest.toMillis());
      }
      options.transactionTimeout = longest;
    }
    if (options.checkpointInterval.multipliedBy(2).compareTo(options.transactionTimeout) > 0) {
      return Optional.of(
          "checkpoint-interval must be at most half the transaction timeout of "
              + options.transactionTimeout.toSeconds()
              + " s, or alerts would be lost");
    }
    return Optional.empty();
  }

  /** Empty where the client may not read it. */
  private static Optional<Config> configOf(Admin admin, ConfigResource resource)
      throws InterruptedException, ExecutionException {
    try {
      return Optional.ofNullable(
          admin.describeConfigs(List.of(resource)).all().get().get(resource));
    } catch (ExecutionException e) {
      if (e.getCause() instanceof AuthorizationException) {
        return Optional.empty();
      }
      throw e;
    }
  }
}
