package io.weir.tests.capacity;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.weir.cli.print.Messages;
import io.weir.flink.kafka.TopicReader;
import io.weir.flink.wire.AlertFormat;
import io.weir.rules.model.Alert;
import io.weir.tests.cluster.Checkout;
import io.weir.tests.cluster.Child;
import io.weir.tests.cluster.FlinkJob;
import io.weir.tests.cluster.LocalCluster;
import io.weir.tests.cluster.Progress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tests/tool StateBench}: what open flows cost one task manager of 2 GB. */
@Command(name = "StateBench", mixinStandardHelpOptions = true, showDefaultValues = true)
public final class StateBench implements Callable<Integer> {
  private static final String PAYLOADS = "weir.payloads";
  private static final String RULE = "across-the-pause";
  private static final int FLOWS_BETWEEN_WAITS = 250_000;
  private static final int ROUNDS = 3;

  private enum Trial {
    /** Opens the flows, holds them all, then finishes the match in each. */
    OPEN,
    /** Opens the flows and lets them time out, several times over. */
    IDLE
  }

  @Parameters(description = "open or idle.")
  private Trial trial;

  @Option(names = "--flows")
  private int flows = 1_000_000;

  @Option(names = "--kind", description = "streams or tcp.")
  private Crowd crowd = Crowd.TCP;

  @Option(names = "--state", description = "hashmap or rocksdb.")
  private String state = "hashmap";

  @Option(names = "-r", description = "Rules besides the one that every flow matches.")
  private List<Path> rules = new ArrayList<>();

  private LocalCluster cluster;
  private FlinkJob job;

  public static void main(String[] args) {
    System.exit(
        new CommandLine(new StateBench()).setCaseInsensitiveEnumValuesAllowed(true).execute(args));
  }

  @Override
  public Integer call() throws Exception {
    cluster = new LocalCluster(Checkout.scratch("state-bench"), "");
    try {
      start();
      System.out.println("| | open flows | live heap | resident | checkpoint |");
      System.out.println("|---|---|---|---|---|");
      report("empty");
      if (trial == Trial.OPEN) {
        holdAndFinish();
      } else {
        letIdle();
      }
      assertThat(job.failures()).as("failures of the job").isEmpty();
    } finally {
      cluster.close();
      org.apache.flink.util.FileUtils.deleteDirectory(cluster.folder().resolve("kafka").toFile());
    }
    return 0;
  }

  private void start() throws Exception {
    cluster.start(
        List.of(),
        1,
        "taskmanager.memory.process.size=2g",
        "taskmanager.memory.managed.fraction=" + (state.equals("rocksdb") ? "0.4" : "0"),
        "state.backend.type=" + state);
    String idle = trial == Trial.IDLE ? "45s" : "24h";
    job =
        cluster.submit("-b", cluster.kafka(), "--idle-timeout", idle, "--checkpoint-interval=10s");
    Path own =
        Files.writeString(cluster.folder().resolve("own.txt"), RULE + ":/\\/etc\\/passwd/\n");
    List<Object> push = new ArrayList<>(List.of("rules", "push", "--skip-invalid", "--wait=6m"));
    push.addAll(List.of("-b", cluster.kafka(), own));
    rules.forEach(path -> push.add(path.toAbsolutePath()));
    Child.weir(cluster.folder(), Map.of(), push.toArray()).end().ok();
  }

  private void holdAndFinish() throws Exception {
    send(0, false);
    assertThat(total("open_flows")).isEqualTo(flows);
    report("all open");
    send(0, true);
    report("all finished");
    List<String> matched = new ArrayList<>();
    try (TopicReader alerts = new TopicReader(cluster.kafka(), "weir.alerts")) {
      alerts.readToEnd(
          record -> {
            Alert alert = AlertFormat.read(record.value());
            if (alert.signature().rule().equals(RULE)) {
              matched.add(alert.flow());
            }
          });
    }
    long distinct = matched.stream().distinct().count();
    System.out.printf("%n%,d alerts across the pause, in %,d flows%n", matched.size(), distinct);
    assertThat(new long[] {matched.size(), distinct}).containsOnly(flows);
  }

  private void letIdle() throws Exception {
    for (int round = 1; round <= ROUNDS; round++) {
      send((round - 1) * flows, false);
      report("round " + round + ", sent");
      long ended = (long) round * flows;
      job.await("the flows time out", () -> total("flows_timed_out") == ended);
      assertThat(total("open_flows")).isZero();
      report("round " + round + ", idle");
    }
  }

  private void send(int first, boolean rest) throws Exception {
    try (Progress progress = new Progress(cluster.kafka(), "weir")) {
      for (int done = 0; done < flows; done += FLOWS_BETWEEN_WAITS) {
        int upTo = Math.min(flows, done + FLOWS_BETWEEN_WAITS);
        crowd.send(cluster.kafka(), PAYLOADS, first + done, first + upTo, rest);
        job.await("all is scanned", () -> progress.isDoneWith(PAYLOADS));
      }
    }
  }

  private void report(String when) throws Exception {
    JsonNode checkpoint = job.awaitCheckpoint();
    long pid = cluster.processes().get("taskmanager-1").pid();
    long open = total("open_flows");
    // A class histogram collects garbage first, and ends with the total of what is left.
    String live =
        new Child(
                cluster.folder(), Map.of(), List.of(Child.tool("jcmd"), pid, "GC.class_histogram"))
            .end()
            .ok();
    Files.writeString(cluster.folder().resolve(when.replaceAll("\\W+", "-") + ".txt"), live);
    String kibibytes =
        new Child(cluster.folder(), Map.of(), List.of("ps", "-o", "rss=", "-p", pid)).end().ok();
    System.out.printf(
        "| %s | %,d | %s | %s | %s in %,d ms |%n",
        when,
        open,
        Messages.bytes(
            Long.parseLong(live.substring(live.stripTrailing().lastIndexOf(' ')).strip())),
        Messages.bytes(Long.parseLong(kibibytes.strip()) << 10),
        Messages.bytes(checkpoint.path("state_size").asLong()),
        checkpoint.path("end_to_end_duration").asLong());
  }

  private long total(String metric) throws Exception {
    return cluster.scrape().total(metric, "weir");
  }
}
