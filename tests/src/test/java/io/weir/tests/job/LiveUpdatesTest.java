package io.weir.tests.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.weir.flink.kafka.RuleClient;
import io.weir.rules.RuleChange;
import io.weir.rules.model.Alert;
import io.weir.rules.model.RuleFile;
import io.weir.schemas.RuleStatus;
import io.weir.schemas.StatusOutcome;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LiveUpdatesTest {
  @TempDir Path folder;
  private TestJob job;

  @BeforeEach
  void start() throws Exception {
    job = new TestJob(folder);
    job.options.partTimeout = Duration.ofSeconds(1);
    job.start(2);
  }

  @AfterEach
  void stop() throws IOException {
    job.close();
  }

  private List<String> alerts(int count) throws Exception {
    return job.allAlerts(count).stream()
        .map(a -> a.signature().rule() + " v" + a.rulesVersion())
        .toList();
  }

  @Test
  void everyCommandTakesEffectBeforeItReturnsAndANewJobReachesTheSameRules() throws Exception {
    assertThat(
            job.cli("rules", "push", job.file("web.txt", "1:/one/", "2:/two/")).succeeded().out())
        .contains("web.txt", "version 1", "2 added");
    job.cli("rules", "push", job.file("more.txt", "3:/three/")).succeeded();
    job.cli("rules", "disable", "1", "2").succeeded();
    job.cli("rules", "enable", "2").succeeded();
    job.stream("a", "one two three");
    job.awaitAlerts(2);
    job.cli("rules", "remove", "more").succeeded();

    assertThat(job.cli("rules", "push", job.file("bad.txt", "9:/(/")))
        .satisfies(cli -> assertThat(cli.err()).contains("bad.txt:1"));
    assertThat(job.cli("rules", "push", job.file("twin.txt", "2:/other/")).err())
        .contains("twin.txt:1", "web.txt:2", "rejected");
    assertThat(job.cli("rules", "disable", "77").status()).isEqualTo(1);
    job.produce(
        job.options.topics.control(),
        null,
        "{'id':'half','action':'remove','pack':'web.txt','parts':2}",
        "rubbish");
    assertThat(job.awaitStatus(StatusOutcome.INCOMPLETE).getUpdateId()).isEqualTo("half");
    job.stream("b", "one two three");
    assertThat(alerts(3)).containsExactlyInAnyOrder("2 v4", "3 v4", "2 v5");
    String list = job.cli("rules", "list").succeeded().out();
    assertThat(list).contains("version 5", "web.txt", "disabled: 1").doesNotContain("more.txt");

    job.stop();
    job.options.name += "-new";
    job.start(1);

    assertThat(alerts(5)).containsExactlyInAnyOrder("2 v4", "3 v4", "2 v5", "2 v5", "2 v5");
  }

  @Test
  void twoUpdatesOfSeveralMegabytesSentAtOnceBothApply() throws Exception {
    RuleClient client = new RuleClient(job.options.kafka, job.options.topics);
    ExecutorService senders = Executors.newFixedThreadPool(2);
    List<Callable<RuleStatus>> pushes = new ArrayList<>();
    for (String name : List.of("left", "right")) {
      String text =
          ("# " + "padding ".repeat(10) + "\n").repeat(60_000) + name + ":/" + name + "/\n";
      RuleChange push =
          new RuleChange.Replace(
              name, List.of(new RuleFile(name + ".txt", text.getBytes(UTF_8))), false);
      pushes.add(() -> client.submit(push, TestJob.PATIENCE).orElseThrow());
    }
    List<Long> versions = new ArrayList<>();
    for (Future<RuleStatus> status : senders.invokeAll(pushes)) {
      versions.add(status.get().getVersion());
    }
    senders.shutdown();

    job.stream("a", "left right");

    assertThat(versions).containsExactlyInAnyOrder(1L, 2L);
    assertThat(alerts(2)).containsExactlyInAnyOrder("left v2", "right v2");
  }

  @Test
  void updatesUnderLoadLoseNoMatchOfAnUnchangedRule() throws Exception {
    Path rules = job.file("rules.txt", Samples.RULES);
    String[] records = Samples.records(5, 1000);
    List<Alert> expected = Cli.run("scan", "-r", rules, job.file("all.jsonl", records)).alerts();
    job.cli("rules", "push", rules).succeeded();
    RuleClient client = new RuleClient(job.options.kafka, job.options.topics);

    int rounds = 20;
    for (int round = 0; round < rounds; round++) {
      String[] slice =
          Arrays.copyOfRange(
              records, round * records.length / rounds, (round + 1) * records.length / rounds);
      job.cli("replay", "--keep-open", job.file("slice.jsonl", slice)).succeeded();
      byte[] rule = ("n" + round + ":/never" + round + "/").getBytes(UTF_8);
      client
          .submit(
              new RuleChange.Replace("p" + round % 7, List.of(new RuleFile("p.txt", rule)), false),
              TestJob.PATIENCE)
          .orElseThrow();
    }
    job.cli(
            "replay",
            job.file(
                "ends.jsonl",
                IntStream.range(0, 1000)
                    .mapToObj(i -> "{\"flow\":\"f" + i + "\",\"data\":\"\"}")
                    .toArray(String[]::new)))
        .succeeded();

    List<Alert> alerts = job.allAlerts(expected.size());
    assertThat(places(alerts)).isEqualTo(places(expected));
    assertThat(alerts.stream().map(Alert::rulesVersion).distinct()).hasSizeGreaterThan(5);
  }

  private static List<String> places(List<Alert> alerts) {
    return alerts.stream()
        .map(a -> a.signature().rule() + " " + a.flow() + "@" + a.match().end())
        .sorted()
        .toList();
  }
}
