package io.weir.tests.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.weir.flink.config.Flags;
import io.weir.flink.config.Settings;
import io.weir.flink.runtime.JobOptions;
import io.weir.flink.setup.TopicSetup;
import io.weir.tests.cluster.Await;
import io.weir.tests.cluster.SharedCluster;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class TopicSetupIT {
  private static String servers;
  private static Admin admin;

  @BeforeAll
  static void connect() throws Exception {
    servers = SharedCluster.get().kafka().bootstrapServers();
    admin = Admin.create(SharedCluster.get().kafka().admin());
  }

  @AfterAll
  static void disconnect() {
    admin.close();
  }

  @Test
  void missingTopicsAreCreatedSoThatTheyPassTheNextCheck() throws Exception {
    JobOptions options = options("fresh", "--partitions=3", "--replication-factor=1");
    TopicSetup.forJob(options, false);
    awaitTopic("fresh.dead-letters");
    TopicSetup.forJob(options, false);

    assertThat(List.of("payloads", "alerts", "control", "status", "dead-letters"))
        .map(name -> partitions("fresh." + name))
        .containsExactly(3, 3, 1, 1, 1);
    assertThat(setting("fresh.control", "retention.ms")).isEqualTo("-1");
    assertThat(setting("fresh.payloads", "max.message.bytes")).isEqualTo("33554432");
  }

  @Test
  void everyTopicThatWouldLoseRecordsIsNamedWithItsCure() throws Exception {
    create("old.control", 1, Map.of());
    create("old.status", 2, Map.of("retention.ms", "-1"));
    create("old.payloads", 1, Map.of("cleanup.policy", "compact"));
    create("old.dead-letters", 1, Map.of("max.message.bytes", "1000"));

    assertThatThrownBy(() -> TopicSetup.forJob(options("old"), false))
        .hasMessageContainingAll(
            "--topic old.control --add-config retention.ms=-1\n",
            "old.status has 2 partitions and needs 1",
            "--topic old.payloads --add-config cleanup.policy=delete",
            "--topic old.dead-letters --add-config max.message.bytes=1000000");
  }

  @Test
  void aTopicToScanMustExistAndMayNotBeTheJobsOwnOutput() {
    assertThatThrownBy(() -> TopicSetup.forJob(options("in", "--topic=filebaet,in.alerts"), false))
        .hasMessageContainingAll("there is no topic filebaet", "in.alerts is the job's own topic");
  }

  @Test
  void moreReplicasThanBrokersAreRefused() {
    assertThatThrownBy(() -> TopicSetup.forJob(options("wide", "--replication-factor=3"), false))
        .rootCause()
        .hasMessageContaining("replication factor of 3");
  }

  @Test
  void transactionsAreAsLongAsTheBrokerAllowsAndOutlastACheckpoint() throws Exception {
    JobOptions options = options("timed");
    TopicSetup.forJob(options, false);
    assertThat(options.transactionTimeout).isEqualTo(Duration.ofMinutes(10));

    JobOptions tooLong = options("timed", "--kafka=transaction.timeout.ms=600001");
    assertThatThrownBy(() -> TopicSetup.forJob(tooLong, false))
        .hasMessageContaining("exceeds the broker's transaction.max.timeout.ms, 600000");
    assertThatThrownBy(() -> TopicSetup.forJob(options("timed", "--checkpoint-interval=6m"), false))
        .hasMessageContaining("at most half the transaction timeout of 600 s");
  }

  private static JobOptions options(String prefix, String... flags) {
    return Settings.load(
            Flags.parse(flags),
            Map.of("WEIR_BOOTSTRAP_SERVERS", servers, "WEIR_TOPIC_PREFIX", prefix))
        .job();
  }

  private static void create(String name, int partitions, Map<String, String> settings)
      throws Exception {
    admin
        .createTopics(List.of(new NewTopic(name, partitions, (short) 1).configs(settings)))
        .all()
        .get();
    awaitTopic(name);
  }

  private static void awaitTopic(String name) throws InterruptedException {
    Await.until(name + " exists", () -> admin.listTopics().names().get().contains(name));
  }

  private static int partitions(String topic) throws Exception {
    return admin
        .describeTopics(List.of(topic))
        .allTopicNames()
        .get()
        .get(topic)
        .partitions()
        .size();
  }

  private static String setting(String topic, String key) throws Exception {
    ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
    return admin.describeConfigs(List.of(resource)).all().get().get(resource).get(key).value();
  }
}
