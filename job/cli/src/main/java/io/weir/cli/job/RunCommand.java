package io.weir.cli.job;

import static java.util.Objects.requireNonNullElse;

import io.weir.cli.embedded.LocalFlink;
import io.weir.cli.embedded.LocalJob;
import io.weir.cli.options.AlertOptions;
import io.weir.cli.options.InputOptions;
import io.weir.cli.options.OutputOptions;
import io.weir.cli.options.RuleOptions;
import io.weir.cli.print.Messages;
import io.weir.flink.kafka.RuleClient;
import io.weir.flink.kafka.TopicSetup;
import io.weir.flink.runtime.JobOptions;
import io.weir.rules.RuleChange;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code weir run}. */
@Command(
    name = "run",
    description = "Run the job, with Flink in this process. Started again, it resumes.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  weir run --embedded -r rules/",
      "  weir run -b kafka:9092 --payload-format json --topic filebeat",
      "  weir run -r rules/ --input day.pcap"
    })
public final class RunCommand extends JobCommand {
  private static final int MOST_PARALLEL = 720;
  private static final int LAST_PORT = 65_535;
  private static final Duration LOOK = Duration.ofMillis(200);

  @Spec private CommandSpec command;
  @Mixin private KafkaOptions kafka;

  @Option(names = "--embedded", description = "Start a Kafka broker in this process too.")
  private boolean embedded;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The embedded broker's port on 127.0.0.1. Default: 9092.")
  private int port = 9092;

  @Option(
      names = "--data-dir",
      paramLabel = "FOLDER",
      description = "For checkpoints and the embedded broker's topics. Default: ./weir-data.")
  private Path folder = Path.of("weir-data");

  @Mixin private RuleOptions rules;
  @Mixin private AlertOptions alerts;

  @Option(
      names = {"-p", "--parallelism"},
      paramLabel = "N",
      description = "How many subtasks scan. Default: the cores, at most 4.")
  private int parallelism = Math.min(4, Runtime.getRuntime().availableProcessors());

  @Option(
      names = "--dashboard-port",
      paramLabel = "N",
      description = "Of Flink's dashboard on 127.0.0.1. Default: the first free one from 8081.")
  private @Nullable Integer dashboardPort;

  @Mixin private JobFlags flags;

  @Option(
      names = "--flink",
      paramLabel = "KEY=VALUE",
      description = "A Flink option, such as state.backend.type=rocksdb; may be repeated.")
  private Map<String, String> flinkSettings = new LinkedHashMap<>();

  @Option(
      names = "--input",
      paramLabel = "PATH",
      arity = "1..*",
      description =
          "Scan these files and end. Alerts go to the topic if there is a broker, else to standard output.")
  private List<String> inputs = new ArrayList<>();

  @Mixin private InputOptions input;
  @Mixin private OutputOptions output;

  @Override
  int run() throws IOException, InterruptedException {
    boolean hasBroker = embedded || kafka.namesServers();
    require(
        !(embedded && kafka.namesServers()), "give --embedded or --bootstrap-servers, not both");
    require(hasBroker || !inputs.isEmpty(), "give --embedded, --bootstrap-servers or --input");
    require(
        parallelism >= 1 && parallelism <= MOST_PARALLEL,
        "--parallelism must be from 1 to " + MOST_PARALLEL);
    require(port >= 0 && port <= LAST_PORT, "--port must be from 0 to " + LAST_PORT);
    JobOptions options = options();
    List<String> paths = hasBroker ? rules.paths() : rules.requiredPaths();
    List<RuleChange> packs =
        paths.isEmpty()
            ? List.of()
            : Packs.check(paths, null, rules.skipInvalid(), options.loadOptions());
    BoundedRun bounded =
        new BoundedRun(options, parallelism, flinkSettings, inputs, input.readOptions());
    if (!hasBroker) {
      return bounded.print(packs, output.printer());
    }
    if (!embedded) {
      TopicSetup.ensure(options.kafka, options.topics, options.partitions);
    }
    if (!embedded && !inputs.isEmpty()) {
      return bounded.publish(packs);
    }
    try (StopSignal stop = inputs.isEmpty() ? new StopSignal() : null;
        LocalJob job = new LocalJob(folder, options)) {
      if (embedded) {
        job.startBroker(port);
        TopicSetup.ensure(options.kafka, options.topics, options.partitions);
        Messages.say("Kafka is on " + options.kafka + ", with its data in " + folder);
      }
      return stop == null ? bounded.publish(packs) : serve(job, options, packs, stop);
    }
  }

  private int serve(LocalJob job, JobOptions options, List<RuleChange> packs, StopSignal stop)
      throws IOException, InterruptedException {
    if (embedded) {
      TopicSetup.ensureInputs(options.kafka, List.of(options.payloadTopics), options.partitions);
    } else {
      TopicSetup.requireInputs(options.kafka, List.of(options.payloadTopics));
    }
    for (RuleChange pack : packs) {
      new RuleClient(options.kafka, options.topics).send(UUID.randomUUID().toString(), pack);
    }
    LocalFlink flink =
        job.startJob(
            parallelism,
            dashboardPort == null ? "8081-8180" : dashboardPort.toString(),
            flinkSettings);
    Messages.say("Flink's dashboard is at " + flink.dashboard() + "; Ctrl-C stops the job");
    while (!stop.given() && flink.running()) {
      Thread.sleep(LOOK.toMillis());
    }
    Messages.say("stopping");
    return 0;
  }

  private JobOptions options() {
    JobOptions options = new JobOptions();
    options.name = kafka.prefix();
    options.kafka = kafka.access();
    options.topics = kafka.topics();
    options.partitions = Math.max(options.partitions, parallelism);
    options.allMatches = alerts.inspectOptions().allMatches();
    options.showSecrets = alerts.inspectOptions().showSecrets();
    options.variables.putAll(rules.loadOptions().variables());
    rules.compileOptions();
    options.layout = rules.layout();
    options.memoryBudget = requireNonNullElse(rules.memoryBudget(), 0L);
    flags.applyTo(options);
    return options;
  }

  private void require(boolean holds, String message) {
    if (!holds) {
      throw new ParameterException(command.commandLine(), message);
    }
  }
}
