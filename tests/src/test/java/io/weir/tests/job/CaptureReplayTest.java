package io.weir.tests.job;

import static org.assertj.core.api.Assertions.assertThat;

import io.weir.rules.model.Alert;
import io.weir.traffic.craft.CaptureBuilder;
import io.weir.traffic.craft.Packets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CaptureReplayTest {
  private static final String[] RULES = {
    "alert http any any -> any any (msg:\"uri\"; http.uri; content:\"/attack\"; sid:1;)",
    "alert http any any -> any any (msg:\"limit\"; http.method; content:\"GET\"; threshold:type limit, track by_src, count 2, seconds 10; sid:2;)",
    "alert tcp any any -> any any (msg:\"scan\"; flags:S; detection_filter:track by_dst, count 3, seconds 5; sid:3;)",
    "alert dns any any -> any any (msg:\"every third\"; dns.query; content:\"bad\"; threshold:type threshold, track by_rule, count 3, seconds 30; sid:4;)"
  };

  @TempDir Path folder;

  /**
   * Many short flows from few hosts, so that a threshold's matches are spread over all subtasks.
   */
  private Path capture(int flows) throws IOException {
    Random random = new Random(7);
    CaptureBuilder capture = new CaptureBuilder();
    for (int flow = 0; flow < flows; flow++) {
      String client = "10.0.0." + (1 + random.nextInt(3)) + ":" + (20_000 + flow);
      capture.udp(
          client,
          "10.0.0.53:53",
          Packets.dnsQuery(random.nextBoolean() ? "bad.example" : "fine.example"));
      capture
          .tcp(client, "192.0.2.7:80")
          .open()
          .scrambled(random)
          .client(
              "GET /" + (random.nextBoolean() ? "attack" : "home") + " HTTP/1.1\r\nHost: a\r\n\r\n")
          .server("HTTP/1.1 204 No Content\r\n\r\n")
          .close();
      capture.pause(random.nextInt(2));
    }
    return Files.write(folder.resolve("day.pcap"), capture.toBytes());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4})
  void captureGivesTheAlertsOfScanAtAnySpeedAndHoweverOftenItIsReplayed(int parallelism)
      throws Exception {
    try (TestJob job = new TestJob(folder)) {
      Path rules = job.file("network.rules", RULES);
      Path capture = capture(300);
      List<Alert> once = Cli.run("scan", "-r", rules, capture).alerts();
      List<Alert> twice = Stream.concat(once.stream(), once.stream()).toList();
      assertThat(twice.stream().map(alert -> alert.signature().rule()).distinct())
          .hasSize(RULES.length);
      job.cli("rules", "push", "--no-wait", rules).succeeded();
      job.cli("replay", capture).succeeded();
      job.start(parallelism);
      job.awaitAlerts(1);

      long start = System.nanoTime();
      job.cli("replay", "--speed", "100", capture).succeeded();

      assertThat(Duration.ofNanos(System.nanoTime() - start))
          .as("a hundredth of over two minutes")
          .isGreaterThan(Duration.ofMillis(1200));
      assertThat(Cli.comparable(job.allAlerts(twice.size()))).isEqualTo(Cli.comparable(twice));
    }
  }

  @Test
  void variablesNamedBesideAPackApplyToIt() throws Exception {
    Path rules =
        Files.writeString(
            folder.resolve("home.rules"),
            "alert udp $HOME_NET any -> any 53 (msg:\"home\"; sid:1;)");
    Path vars =
        Files.writeString(
            folder.resolve("suricata.yaml"),
            "vars:\n  address-groups:\n    HOME_NET: \"[10.0.0.2]\"\n");

    List<Alert> alerts = Cli.run("run", "-r", rules, "-r", vars, "--input", capture(20)).alerts();

    assertThat(alerts.stream().map(alert -> alert.endpoints().sourceIp()).distinct())
        .containsExactly("10.0.0.2");
  }

  @Test
  void boundedJobGivesTheAlertsOfScan() throws Exception {
    Path rules = Files.write(folder.resolve("network.rules"), List.of(RULES));
    Path capture = capture(300);

    List<Alert> alerts = Cli.run("run", "-r", rules, "-p", "4", "--input", capture).alerts();

    assertThat(Cli.comparable(alerts))
        .isNotEmpty()
        .isEqualTo(Cli.comparable(Cli.run("scan", "-r", rules, capture).alerts()));
  }
}
