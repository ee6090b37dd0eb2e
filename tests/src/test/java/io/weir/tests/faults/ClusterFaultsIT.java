package io.weir.tests.faults;

import static org.assertj.core.api.Assertions.assertThat;

import io.weir.flink.kafka.RuleClient;
import io.weir.flink.kafka.TopicReader;
import io.weir.flink.kafka.Topics;
import io.weir.flink.setup.TopicSetup;
import io.weir.flink.wire.Contract;
import io.weir.flink.wire.Format;
import io.weir.flink.wire.UpdateParts;
import io.weir.rules.RuleChange;
import io.weir.rules.model.Alert;
import io.weir.rules.model.RuleFile;
import io.weir.schemas.RuleStatus;
import io.weir.schemas.RuleUpdate;
import io.weir.schemas.StatusOutcome;
import io.weir.tests.cluster.Acls;
import io.weir.tests.cluster.Alerts;
import io.weir.tests.cluster.Checkout;
import io.weir.tests.cluster.Feed;
import io.weir.tests.cluster.LocalCluster;
import io.weir.tests.cluster.SharedCluster;
import io.weir.tests.cluster.Workload;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;

/**
 * Two jobs from the job jar go through each fault together: one with its state on the heap, one
 * with RocksDB and SASL over TLS. After each, all their alerts so far must be those of a scan.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ClusterFaultsIT {
  private static final int FLOWS = 300;

  private final List<Path> rules = new ArrayList<>();
  private final List<Alert> expected = new ArrayList<>();
  private LocalCluster cluster;
  private Path folder;
  private List<Subject> jobs = List.of();

  private interface Step {
    void take(Subject subject) throws Exception;
  }

  @BeforeAll
  void startJobs() throws Exception {
    cluster = SharedCluster.get();
    folder = Checkout.scratch("faults");
    rules.add(Workload.rules(folder.resolve("rules")));
    TopicSetup.ensure(cluster.kafka(), Topics.withPrefix("faults"), 4);
    Acls acls = new Acls(cluster.kafka(), "job");
    acls.allowJob("rocks");
    acls.allowReading(Subject.PAYLOADS);
    String rocks =
        """
          transaction.timeout.ms: 600000
        checkpoint-interval: 1s
        flink:
          state.backend.type: rocksdb
          execution.checkpointing.incremental: true
        """;
    jobs =
        List.of(
            new Subject(cluster, "heap", plain() + "checkpoint-interval: 1s\n"),
            new Subject(cluster, "rocks", SharedCluster.secureSettings("job") + rocks));
    together(jobs, subject -> subject.start(rules.get(0)));
  }

  @AfterAll
  void stopJobs() throws Exception {
    together(jobs, Subject::close);
  }

  @Test
  @Order(1)
  void aTaskManagerKilledMidStreamCostsNoAlertAndRepeatsOnlyThoseSentAtLeastOnce()
      throws Exception {
    assertThat(jobs.get(1).job.get("/checkpoints/config").path("state_backend").asText())
        .contains("RocksDB");
    // It takes no checkpoint, so its alerts show without one, and a failure repeats them all.
    String atLeastOnce = plain() + "at-least-once: true\ncheckpoint-interval: 1h\n";
    try (Subject eager = new Subject(cluster, "eager", atLeastOnce);
        Feed feed = feed("kill")) {
      eager.start(rules.get(0));
      feed.sendUpTo(0.3);
      together(jobs, Subject::catchUp);
      eager.job.await("alerts show", () -> !eager.alerts().isEmpty());

      List<Subject> all = List.of(jobs.get(0), jobs.get(1), eager);
      feed.sendUpTo(0.8, () -> killHostsOf("inspect", all));
      feed.sendUpTo(1);
      assertAlertsAreThoseOfAScan();

      Set<String> wanted = distinct(expected);
      eager.job.await("all alerts show", () -> distinct(eager.alerts()).size() >= wanted.size());
      assertThat(distinct(eager.alerts())).isEqualTo(wanted);
      assertThat(eager.alerts()).hasSizeGreaterThan(wanted.size());
    }
  }

  @Test
  @Order(2)
  void updatesThatAreHalfSentOrBeingCompiledSurviveATaskManager() throws Exception {
    String padding = ("# " + "-".repeat(97) + '\n').repeat(10_000);
    Path large = Files.writeString(folder.resolve("large.txt"), padding + "large:/large-token/\n");
    Path slow =
        Files.write(
            folder.resolve("slow.txt"),
            IntStream.range(0, 500)
                .mapToObj(n -> "s%d:/slow-%d-[a-z]+;/".formatted(n, n))
                .toList());
    List<RuleUpdate> parts = UpdateParts.split("large", pack(large));
    assertThat(parts).hasSize(2);

    try (Feed feed = feed("update")) {
      feed.sendUpTo(0.4);
      send(parts.get(0));
      together(jobs, subject -> subject.job.awaitCheckpoint());
      send(UpdateParts.split("slow", pack(slow)).get(0));
      feed.sendUpTo(0.6, () -> killHostsOf("compile rules", jobs));
      send(parts.get(1));
      for (Subject subject : jobs) {
        subject.job.await("both updates apply", () -> applied(subject).containsKey("large"));
        assertThat(subject.rules().latest().orElseThrow().getVersion()).isEqualTo(3);
        assertThat(subject.rules().latest().orElseThrow().getPacks()).hasSize(3);
        assertThat(applied(subject)).containsEntry("slow", 2L).containsEntry("large", 3L);
      }
      feed.sendUpTo(1);
    }
    rules.addAll(List.of(large, slow));
    Path log = Files.writeString(folder.resolve("new.log"), "large-token\nslow-499-token;\n");
    try (Feed feed = new Feed(cluster.kafka(), Subject.PAYLOADS, List.of(log))) {
      feed.sendUpTo(1);
    }
    List<Alert> ofNewRules = Alerts.scanned(rules, List.of(log));
    assertThat(ofNewRules).hasSize(2);
    expected.addAll(ofNewRules);
    assertAlertsAreThoseOfAScan();
  }

  @Test
  @Order(3)
  void aBrokerKilledMidTransactionCostsNoAlert() throws Exception {
    try (Feed feed = feed("broker")) {
      feed.sendUpTo(0.2);
      feed.sendUpTo(
          0.9,
          () -> {
            awaitOpenTransaction();
            cluster.kill("broker");
            cluster.startBroker();
          });
      feed.sendUpTo(1);
    }
    assertAlertsAreThoseOfAScan();
  }

  @Test
  @Order(4)
  void savepointsResumeAtParallelismTwoThenFourThenOne() throws Exception {
    try (Feed feed = feed("rescale")) {
      double share = 0.1;
      for (int parallelism : new int[] {2, 4, 1}) {
        feed.sendUpTo(share += 0.1);
        feed.sendUpTo(
            share += 0.15,
            () ->
                together(
                    jobs,
                    subject -> {
                      String type = subject.name.equals("rocks") ? "native" : "canonical";
                      subject.resume(subject.job.stop(type), parallelism);
                    }));
      }
      feed.sendUpTo(1);
    }
    assertAlertsAreThoseOfAScan();
  }

  private String plain() {
    return "bootstrap-servers: " + cluster.kafka() + '\n';
  }

  private Feed feed(String name) throws Exception {
    List<Path> inputs = Workload.inputs(folder, name, FLOWS);
    List<Alert> found = Alerts.scanned(rules, inputs);
    assertThat(found).extracting(alert -> alert.signature().rule()).containsAll(Workload.RULES);
    expected.addAll(found);
    return new Feed(cluster.kafka(), Subject.PAYLOADS, inputs);
  }

  private void assertAlertsAreThoseOfAScan() throws Exception {
    for (Subject subject : jobs) {
      subject.catchUp();
      Alerts.assertSame(subject.name, subject.alerts(), expected);
    }
  }

  /** Gives up after a while, since on a slow machine the feed may have run dry. */
  private void awaitOpenTransaction() throws Exception {
    for (int tries = 0; tries < 200 && !jobs.get(0).progress.hasUncommittedAlerts(); tries++) {
      Thread.sleep(10);
    }
  }

  /** Kills as few task managers as it takes to hit this task in each job, and replaces them. */
  private void killHostsOf(String task, List<Subject> subjects) throws Exception {
    Set<String> victims = new HashSet<>();
    Map<Subject, Integer> failures = new HashMap<>();
    for (Subject subject : subjects) {
      List<String> hosts = subject.job.hostsOf(task);
      if (hosts.stream().noneMatch(victims::contains)) {
        victims.add(hosts.get(0));
      }
      failures.put(subject, subject.job.failures().size());
    }
    if (task.equals("inspect")) {
      awaitOpenTransaction();
    }
    for (String victim : victims) {
      cluster.kill(victim);
    }
    for (int i = 0; i < victims.size(); i++) {
      cluster.addTaskManager();
    }
    for (Subject subject : subjects) {
      subject.job.await(
          subject.name + " restarts", () -> subject.job.failures().size() > failures.get(subject));
    }
  }

  private static RuleChange pack(Path file) throws Exception {
    String name = file.getFileName().toString();
    return new RuleChange.Replace(
        name, List.of(new RuleFile(name, Files.readAllBytes(file))), false);
  }

  private void send(RuleUpdate part) {
    try (KafkaProducer<byte[], byte[]> producer = cluster.kafka().newProducer()) {
      byte[] value = Contract.UPDATE.write(part, Format.AVRO);
      jobs.forEach(job -> producer.send(new ProducerRecord<>(job.name + ".control", value)));
    }
  }

  /** The version of each update that the job has confirmed. */
  private Map<String, Long> applied(Subject subject) {
    Map<String, Long> versions = new HashMap<>();
    try (TopicReader statuses = new TopicReader(cluster.kafka(), subject.name + ".status")) {
      while (!statuses.caughtUp()) {
        for (RuleStatus status : RuleClient.poll(statuses)) {
          if (status.getOutcome() == StatusOutcome.APPLIED) {
            versions.put(status.getUpdateId(), status.getVersion());
          }
        }
      }
    }
    return versions;
  }

  private static Set<String> distinct(List<Alert> alerts) {
    return alerts.stream().map(Alerts::asScanGivesIt).collect(Collectors.toSet());
  }

  private static void together(List<Subject> subjects, Step step) throws Exception {
    ExecutorService threads = Executors.newCachedThreadPool();
    try {
      List<Callable<Subject>> steps = new ArrayList<>();
      for (Subject subject : subjects) {
        steps.add(
            () -> {
              step.take(subject);
              return subject;
            });
      }
      for (Future<Subject> done : threads.invokeAll(steps)) {
        done.get();
      }
    } finally {
      threads.shutdownNow();
    }
  }
}
