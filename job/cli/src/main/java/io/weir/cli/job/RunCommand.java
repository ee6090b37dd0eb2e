package io.weir.cli.job;

import io.weir.cli.embedded.LocalFlink;
import io.weir.cli.embedded.LocalJob;
import io.weir.cli.metrics.MetricsEndpoint;
import io.weir.cli.options.InputOptions;
import io.weir.cli.options.OutputOptions;
import io.weir.cli.print.Messages;
import io.weir.flink.config.Setting;
import io.weir.flink.config.Settings;
import io.weir.flink.kafka.RuleClient;
import io.weir.flink.runtime.JobOptions;
import io.weir.flink.setup.TopicSetup;
import io.weir.rules.RuleChange;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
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
      "  weir run --config weir.yaml",
      "  weir run -r rules/ --input day.pcap"
    })
public final class RunCommand extends JobCommand {
  private static final Duration LOOK = Duration.ofMillis(200);

  @Spec private CommandSpec command;

  @SuppressWarnings("UnusedVariable") // Its flags are read through the command.
  @Mixin
  private AllSettings flags;

  @Option(
      names = "--input",
      paramLabel = "PATH",
      arity = "1..*",
      description =
          "Scan these files and end. Alerts go to the topic if there is a broker, else to standard output.")
  private List<String> inputs = new ArrayList<>();

  @Mixin private InputOptions input;
  @Mixin private OutputOptions output;

  /** A flag for every setting. */
  static final class AllSettings {
    @Spec
    void addFlags(CommandSpec mixin) {
      SettingFlags.addTo(mixin, EnumSet.allOf(Setting.Scope.class));
    }
  }

  @Override
  int run() throws IOException, InterruptedException {
    Settings settings = SettingFlags.read(command);
    Settings.Local local = settings.local();
    JobOptions options = settings.job();
    boolean hasBroker = local.embedded() || settings.has(Setting.BOOTSTRAP_SERVERS);
    require(hasBroker || !inputs.isEmpty(), "give --embedded, --bootstrap-servers or --input");
    require(hasBroker || !local.rules().isEmpty(), "Missing required option: '-r RULES'");
    List<RuleChange> packs =
        local.rules().isEmpty()
            ? List.of()
            : Packs.check(
                local.rules(),
                null,
                local.skipInvalid(),
                options.loadOptions(),
                options.compileOptions());
    Map<String, String> flink = flinkOptions(settings);
    BoundedRun bounded =
        new BoundedRun(options, parallelism(settings), flink, inputs, input.readOptions());
    if (!hasBroker) {
      return bounded.print(packs, output.printer());
    }
    if (!local.embedded()) {
      TopicSetup.forJob(options, false);
    }
    if (!local.embedded() && !inputs.isEmpty()) {
      return bounded.publish(packs);
    }
    try (StopSignal stop = inputs.isEmpty() ? new StopSignal() : null;
        LocalJob job = new LocalJob(local.folder(), options)) {
      if (local.embedded()) {
        job.startBroker(local.port());
        TopicSetup.forJob(options, true);
        Messages.say("Kafka is on " + options.kafka + ", with its data in " + local.folder());
      }
      if (stop == null) {
        return bounded.publish(packs);
      }
      for (RuleChange pack : packs) {
        new RuleClient(options.kafka, options.topics).send(UUID.randomUUID().toString(), pack);
      }
      String ports = local.dashboardPort().map(String::valueOf).orElse("8081-8180");
      return serve(job.startJob(parallelism(settings), ports, flink), stop);
    }
  }

  private static int serve(LocalFlink flink, StopSignal stop)
      throws IOException, InterruptedException {
    Messages.say("Flink's dashboard is at " + flink.dashboard() + "; Ctrl-C stops the job");
    while (!stop.given() && flink.running()) {
      Thread.sleep(LOOK.toMillis());
    }
    Messages.say("stopping");
    return 0;
  }

  private static int parallelism(Settings settings) {
    return settings.parallelism().orElse(Math.min(4, Runtime.getRuntime().availableProcessors()));
  }

  private static Map<String, String> flinkOptions(Settings settings) throws IOException {
    Settings.Local local = settings.local();
    Map<String, String> options = new HashMap<>();
    if (local.metricsPort().isPresent()) {
      options.putAll(MetricsEndpoint.at(local.metricsAddress(), local.metricsPort().get()));
    }
    options.putAll(settings.flink());
    return options;
  }

  private void require(boolean holds, String message) {
    if (!holds) {
      throw new ParameterException(command.commandLine(), message);
    }
  }
}
