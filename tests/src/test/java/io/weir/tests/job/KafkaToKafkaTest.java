package io.weir.tests.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.weir.flink.wire.AlertFormat;
import io.weir.flink.wire.Format;
import io.weir.rules.model.Alert;
import io.weir.rules.model.Origin;
import io.weir.schemas.StatusOutcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KafkaToKafkaTest {
  @TempDir Path folder;
  private TestJob job;

  @BeforeEach
  void createTopics() throws Exception {
    job = new TestJob(folder);
  }

  @AfterEach
  void stop() throws IOException {
    job.close();
  }

  @Test
  void payloadsSentBeforeAnyRuleWaitAndThenGiveTheAlertsOfScan() throws Exception {
    Path rules = job.file("rules.txt", Samples.RULES);
    Path records = job.file("flows.jsonl", Samples.records(1, 500));
    Path log = job.file("app.log", Samples.lines(2, 1000));
    List<Alert> expected = Cli.run("scan", "-r", rules, records, log).alerts();
    job.produce(job.options.topics.payloads(), "k", "not avro");
    job.cli("replay", records, log).succeeded();

    job.start(2);
    job.awaitStatus(StatusOutcome.WAITING);
    job.cli("rules", "push", rules).succeeded();

    assertThat(expected).hasSizeGreaterThan(2000);
    assertThat(Cli.comparable(job.allAlerts(expected.size()))).isEqualTo(Cli.comparable(expected));
    assertThat(Cli.comparable(job.cli("alerts", "--from-beginning", "--idle-exit", "0.1").alerts()))
        .isEqualTo(Cli.comparable(expected));
    assertThat(
            job.cli("alerts", "--dead-letters", "--from-beginning", "--idle-exit", "0.1")
                .out()
                .lines())
        .singleElement()
        .asString()
        .contains(
            "\"offset\":0",
            "not Avro",
            Base64.getEncoder().encodeToString("not avro".getBytes(UTF_8)));
  }

  @Test
  void openFlowsSurviveARestartAtAnotherParallelism() throws Exception {
    Path rules = job.file("rules.txt", "1:/attack/", "2:/^at/");
    job.cli("rules", "push", "--no-wait", rules).succeeded();
    job.start(3, Map.of("state.backend.type", "rocksdb"));
    job.cli("replay", "--keep-open", job.file("one.jsonl", halves("att"))).succeeded();
    job.awaitAlerts(50);
    job.stop();

    job.cli("rules", "push", "--no-wait", job.file("later.txt", "3:/ck/")).succeeded();
    job.cli("replay", job.file("two.jsonl", halves("ack"))).succeeded();
    job.start(2, Map.of("state.backend.type", "rocksdb"));

    assertThat(
            job.allAlerts(150).stream()
                .collect(
                    Collectors.groupingBy(
                        a -> a.signature().rule() + "@" + a.match().end(), Collectors.counting())))
        .isEqualTo(Map.of("2@2", 50L, "1@6", 50L, "3@6", 50L));
  }

  private static String[] halves(String text) {
    return IntStream.range(0, 50)
        .mapToObj(i -> "{\"flow\":\"f" + i + "\",\"data\":\"" + text + "\"}")
        .toArray(String[]::new);
  }

  @Test
  void ruleConfirmedAfterTheLastCheckpointStillMeetsItsPayloadsAfterAFailure() throws Exception {
    job.options.checkpointInterval = Duration.ofHours(1);
    job.start(2, Map.of("execution.checkpointing.min-pause", "0s"));
    job.cli("rules", "push", job.file("old.txt", "old:/attack/")).succeeded();
    job.stream("f", "attack att");
    job.awaitValue(job.options.topics.alerts(), "read_uncommitted", value -> true);
    job.flink().commit();
    job.cli("rules", "push", job.file("new.txt", "new:/fresh/")).succeeded();
    job.stream("f", "ack fresh");
    Alert lost =
        AlertFormat.read(
            job.awaitValue(
                job.options.topics.alerts(), "read_uncommitted", value -> isOf("new", value)));

    job.flink().cluster().terminateTaskManager(0).get();
    job.flink().cluster().startTaskManager();
    job.stream("f", " fresh");
    job.awaitValue(
        job.options.topics.alerts(),
        "read_uncommitted",
        value -> AlertFormat.read(value).match().end() == 25);
    job.flink().commit();

    List<Alert> alerts = job.allAlerts(4);
    assertThat(alerts)
        .extracting(a -> a.signature().rule() + "@" + a.match().end())
        .containsExactlyInAnyOrder("old@6", "old@13", "new@19", "new@25");
    assertThat(alerts).extracting(Alert::id).containsOnlyOnce(lost.id());
  }

  private static boolean isOf(String rule, byte[] alert) {
    return AlertFormat.read(alert).signature().rule().equals(rule);
  }

  @Test
  void atLeastOnceShowsAlertsWithoutACheckpoint() throws Exception {
    job.options.exactlyOnce = false;
    job.options.checkpointInterval = Duration.ofHours(1);
    job.options.payloadFormat = Format.RAW;
    job.start(1, Map.of("execution.checkpointing.min-pause", "0s"));
    job.cli("rules", "push", job.file("rules.txt", "1:/^attack$/")).succeeded();

    job.produce(job.options.topics.payloads(), "same key", "att", "ack", "attack\r\n");

    assertThat(job.awaitAlerts(1))
        .singleElement()
        .satisfies(alert -> assertThat(alert.origin().offset()).isEqualTo(2));
  }

  @Test
  void shippersJsonFromKcatOnTopicsOfAPatternGivesEveAlerts() throws Exception {
    assumeTrue(Files.isExecutable(Path.of("/usr/bin/kcat")), "kcat is not installed");
    String prefix = job.options.name;
    job.options.payloadFormat = Format.JSON;
    job.options.alertFormat = Format.JSON;
    job.options.payloadPattern = prefix + "\\..*";
    kcat(
        prefix + ".filebeat",
        "{'message':'fine'}",
        "{'@timestamp':'2026-01-05T09:30:00Z','message':'attack','host':{'name':'web-1'},'log':{'file':{'path':'/a.log'}}}");
    kcat(prefix + ".fluent", "not json", "{'log':'attack\\n','host':'web-2'}");
    kcat(
        job.options.topics.control(),
        "{'id':'u1','action':'push','pack':'p','files':[{'name':'p.txt','text':'1:/^attack$/'}]}");

    job.start(2);

    assertThat(job.allAlerts(2))
        .extracting(Alert::origin)
        .containsExactlyInAnyOrder(
            new Origin(null, 0, prefix + ".filebeat", 0, 1, "web-1", "/a.log"),
            new Origin(null, 0, prefix + ".fluent", 0, 1, "web-2", null));
    assertThat(job.awaitValue(job.options.topics.alerts(), "read_committed", value -> true))
        .asString(UTF_8)
        .startsWith("{\"timestamp\":");
    assertThat(job.awaitValue(job.options.topics.status(), "read_committed", value -> true))
        .asString(UTF_8)
        .contains("\"outcome\":\"applied\"", "\"update_id\":\"u1\"");
    assertThat(
            job.cli("alerts", "--dead-letters", "--from-beginning", "--idle-exit", "0.1")
                .out()
                .lines())
        .singleElement()
        .asString()
        .contains("not JSON");
  }

  private void kcat(String topic, String... values) throws Exception {
    Path lines = job.file("kcat.txt", String.join("\n", values).replace('\'', '"'));
    Process kcat =
        new ProcessBuilder(
                "/usr/bin/kcat", "-b", job.options.kafka.bootstrapServers(), "-P", "-t", topic)
            .redirectInput(lines.toFile())
            .start();
    assertThat(kcat.waitFor()).isZero();
  }

  @Test
  void boundedJobPrintsTheAlertsOfScanAndEnds() throws Exception {
    Path rules = job.file("rules.txt", Samples.RULES);
    Path records = job.file("flows.jsonl", Samples.records(3, 200));
    Path log = job.file("app.log", Samples.lines(4, 500));

    List<Alert> alerts =
        Cli.run("run", "-r", rules, "-p", "3", "--input", records, log, records).alerts();

    assertThat(Cli.comparable(alerts))
        .isNotEmpty()
        .isEqualTo(Cli.comparable(Cli.run("scan", "-r", rules, records, log, records).alerts()));
  }

  @Test
  void boundedJobGivesClamAvSignaturesWholeFiles() throws Exception {
    Path rules =
        job.file(
            "test.ndb",
            "Two.Lines:0:*:" + HexFormat.of().formatHex("first\nsecond".getBytes(UTF_8)));
    assertThat(
            Cli.run("run", "-r", rules, "--input", job.file("page.php", "first", "second"))
                .alerts())
        .hasSize(1);
  }

  @Test
  void demoShowsASplitMatchAndARulePushedLive() {
    assertThat(Cli.run("demo").succeeded().out())
        .contains("session-1", "password-file", "jndi-lookup", "1000001", "1000002");
  }
}
