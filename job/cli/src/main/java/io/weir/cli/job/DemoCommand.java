package io.weir.cli.job;

import io.weir.cli.embedded.LocalFlink;
import io.weir.cli.embedded.LocalJob;
import io.weir.cli.options.CommandFailure;
import io.weir.cli.options.InputProblems;
import io.weir.cli.print.AlertPrinter;
import io.weir.cli.print.Messages;
import io.weir.flink.control.StatusText;
import io.weir.flink.kafka.RuleClient;
import io.weir.flink.kafka.TopicReader;
import io.weir.flink.runtime.JobOptions;
import io.weir.flink.setup.TopicSetup;
import io.weir.flink.wire.AlertFormat;
import io.weir.rules.RuleChange;
import io.weir.rules.input.Inputs;
import io.weir.rules.input.PayloadReader;
import io.weir.rules.input.ReadOptions;
import io.weir.rules.model.Alert;
import io.weir.rules.model.RuleFile;
import io.weir.schemas.RuleStatus;
import io.weir.schemas.StatusOutcome;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code weir demo}. */
@Command(
    name = "demo",
    description = "Run the whole job on bundled samples, with a broker and Flink in this process.",
    footerHeading = "%nExample:%n",
    footer = "  weir demo")
public final class DemoCommand extends JobCommand {
  private static final Duration PATIENCE = Duration.ofMinutes(2);
  private static final int PARALLELISM = 2;

  @Option(names = "--output", paramLabel = "STYLE", description = "text or json. Default: text.")
  private AlertPrinter.Style style = AlertPrinter.Style.TEXT;

  @Override
  int run() throws IOException, InterruptedException {
    JobOptions options = new JobOptions();
    options.checkpointInterval = Duration.ofMillis(200);
    Path folder = Files.createTempDirectory("weir-demo");
    try (StopSignal stop = new StopSignal()) {
      try (LocalJob job = new LocalJob(folder, options);
          AlertPrinter printer = AlertPrinter.open(style)) {
        Messages.line("Starting a Kafka broker and a Flink job in this process.");
        job.startBroker(0);
        TopicSetup.ensure(options.kafka, options.topics, PARALLELISM);
        LocalFlink flink = job.startJob(PARALLELISM, LocalFlink.ANY_PORT, Map.of());
        try (TopicReader alerts = new TopicReader(options.kafka, options.topics.alerts())) {
          new Script(options, flink, alerts, printer, stop).play();
        }
      } finally {
        org.apache.flink.util.FileUtils.deleteDirectory(folder.toFile());
      }
    }
    Messages.line("");
    Messages.line(
        "Next: 'weir scan -r RULES FILE' on your own files, or 'weir run --embedded -r RULES'.");
    return 0;
  }

  private record Script(
      JobOptions options,
      LocalFlink flink,
      TopicReader alerts,
      AlertPrinter printer,
      StopSignal stop) {

    void play() throws IOException, InterruptedException {
      push("starter.txt", "1. Pushing a pack of rules.");
      replay("web.log", 3, "2. Replaying a web server's log; each line is scanned on its own.");
      replay(
          "session.jsonl",
          1,
          "3. Replaying a flow in which \"/etc/passwd\" is split across two records.");
      push(
          "hotfix.txt",
          "4. Pushing a new rule while the job runs; only that rule is compiled and broadcast.");
      replay("later.log", 1, "5. Replaying more of the log; the new rule fires.");
      push("network.rules", "6. Pushing two Suricata rules.");
      replay(
          DemoSamples.CAPTURE,
          2,
          "7. Replaying a capture: repeated DNS look-ups, and an HTTP request in shuffled segments.");
    }

    private void announce(String step) {
      Messages.line("");
      Messages.line(step);
    }

    private void push(String name, String step) throws IOException, InterruptedException {
      announce(step);
      RuleChange change;
      try (InputStream in = DemoSamples.open(name)) {
        change =
            new RuleChange.Replace(name, List.of(new RuleFile(name, in.readAllBytes())), false);
      }
      RuleStatus status =
          new RuleClient(options.kafka, options.topics)
              .submit(change, PATIENCE)
              .orElseThrow(
                  () -> new CommandFailure("the job did not answer; WEIR_LOG=warn shows why"));
      if (status.getOutcome() != StatusOutcome.APPLIED) {
        throw new CommandFailure(StatusText.of(status));
      }
    }

    /** Sends a sample, and prints its alerts once as many as it should raise are on the topic. */
    private void replay(String name, int expected, String step)
        throws IOException, InterruptedException {
      announce(step);
      InputProblems problems = new InputProblems();
      try (KafkaOutlet outlet =
              new KafkaOutlet(options.kafka, options.topics.payloads(), problems);
          PayloadReader reader =
              Inputs.open(name, DemoSamples.open(name), ReadOptions.DEFAULTS, problems)) {
        new Replay(outlet, ReadOptions.DEFAULTS, 0, problems, read -> {}).send(reader);
      }
      long start = System.nanoTime();
      List<Alert> found = new ArrayList<>();
      while (found.size() < expected) {
        if (stop.given() || !flink.running() || System.nanoTime() - start > PATIENCE.toNanos()) {
          throw new CommandFailure("the demo did not reach its end");
        }
        alerts.poll().forEach(record -> found.add(AlertFormat.read(record.value())));
      }
      found.sort(
          Comparator.comparingLong((Alert alert) -> alert.origin().line())
              .thenComparing(alert -> alert.signature().rule()));
      found.forEach(printer::print);
      printer.flush();
    }
  }
}
