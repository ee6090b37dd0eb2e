package io.weir.cli.job;

import static java.util.Objects.requireNonNullElse;

import io.weir.flink.runtime.JobOptions;
import io.weir.flink.wire.Format;
import io.weir.flink.wire.JsonFields;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/**
 * The flags of {@code weir run} that fill in {@link JobOptions}. One that is not given changes
 * nothing.
 */
final class JobFlags {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--name",
      paramLabel = "NAME",
      description =
          "Names the job, its consumer group and its transactions. Default: the topic prefix.")
  private @Nullable String name;

  @Option(
      names = "--partitions",
      paramLabel = "N",
      description = "Of the payload and alert topics, if they are created. Default: 4.")
  private @Nullable Integer partitions;

  @Option(
      names = {"--topic", "--topics"},
      paramLabel = "TOPIC",
      split = ",",
      description = "Scan these topics instead of weir.payloads; may be repeated.")
  private List<String> topics = new ArrayList<>();

  @Option(
      names = "--topic-pattern",
      paramLabel = "REGEX",
      description = "Scan every topic whose whole name matches, also later ones.")
  private java.util.regex.@Nullable Pattern pattern;

  @Option(
      names = "--payload-format",
      paramLabel = "FORMAT",
      description = "avro, json or raw. Default: avro.")
  private @Nullable Format payloadFormat;

  @Option(
      names = "--text-field",
      paramLabel = "FIELD",
      split = ",",
      description = "Where JSON has its text. Default: message,log.")
  private @Nullable List<String> textFields;

  @Option(
      names = "--host-field",
      paramLabel = "FIELD",
      split = ",",
      description = "Default: host.name,host.")
  private @Nullable List<String> hostFields;

  @Option(
      names = "--file-field",
      paramLabel = "FIELD",
      split = ",",
      description = "Default: log.file.path,file.")
  private @Nullable List<String> fileFields;

  @Option(
      names = "--time-field",
      paramLabel = "FIELD",
      split = ",",
      description = "Default: @timestamp,timestamp.")
  private @Nullable List<String> timeFields;

  @Option(
      names = "--start",
      paramLabel = "WHERE",
      description =
          "Without a checkpoint: committed, earliest or latest. Default: committed, else earliest.")
  private JobOptions.@Nullable Start start;

  @Option(
      names = "--alert-format",
      paramLabel = "FORMAT",
      description = "avro or json (EVE), for alerts and dead letters. Default: avro.")
  private @Nullable Format alertFormat;

  @Option(
      names = "--at-least-once",
      description = "Show alerts at once, not at the next checkpoint; a failure may repeat some.")
  private boolean atLeastOnce;

  @Option(
      names = "--checkpoint-interval",
      paramLabel = "TIME",
      converter = Seconds.class,
      description = "Default: 2s.")
  private @Nullable Duration checkpointInterval;

  @Option(
      names = "--idle-timeout",
      paramLabel = "TIME",
      converter = Seconds.class,
      description = "End a flow that is silent for this long. Default: 10m.")
  private @Nullable Duration idleTimeout;

  void applyTo(JobOptions options) {
    require(alertFormat != Format.RAW, "--alert-format must be avro or json");
    require(partitions == null || partitions > 0, "--partitions must be 1 or more");
    require(pattern == null || topics.isEmpty(), "give --topic or --topic-pattern, not both");
    options.name = requireNonNullElse(name, options.name);
    options.partitions = requireNonNullElse(partitions, options.partitions);
    if (pattern != null || !topics.isEmpty()) {
      options.payloadTopics = topics.toArray(String[]::new);
      options.payloadPattern = pattern == null ? null : pattern.pattern();
    }
    options.payloadFormat = requireNonNullElse(payloadFormat, options.payloadFormat);
    JsonFields fields = options.jsonFields;
    options.jsonFields =
        new JsonFields(
            requireNonNullElse(textFields, fields.text()),
            requireNonNullElse(hostFields, fields.host()),
            requireNonNullElse(fileFields, fields.file()),
            requireNonNullElse(timeFields, fields.time()));
    options.start = requireNonNullElse(start, options.start);
    options.alertFormat = requireNonNullElse(alertFormat, options.alertFormat);
    options.exactlyOnce &= !atLeastOnce;
    options.checkpointInterval = requireNonNullElse(checkpointInterval, options.checkpointInterval);
    options.idleTimeout = requireNonNullElse(idleTimeout, options.idleTimeout);
  }

  private void require(boolean holds, String message) {
    if (!holds) {
      throw new ParameterException(command.commandLine(), message);
    }
  }
}
