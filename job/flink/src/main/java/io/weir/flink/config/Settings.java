package io.weir.flink.config;

import io.weir.engine.Layout;
import io.weir.flink.kafka.KafkaAccess;
import io.weir.flink.kafka.Topics;
import io.weir.flink.runtime.JobOptions;
import io.weir.flink.wire.Format;
import io.weir.flink.wire.JsonFields;
import io.weir.rules.ids.SuricataConfig;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** The configuration in force: flags over the environment over the file over the defaults. */
public final class Settings {
  private static final String SERVERS = "bootstrap.servers";
  private static final int LAST_PORT = 65_535;
  private static final int MOST_PARALLEL = 720;
  private static final int MOST_PARTITIONS = 100_000;

  /** What only {@code weir run} heeds. */
  public record Local(
      boolean embedded,
      int port,
      Path folder,
      List<String> rules,
      boolean skipInvalid,
      Optional<Integer> dashboardPort,
      Optional<Integer> metricsPort,
      String metricsAddress) {}

  private final Values values;

  private Settings(Values values) {
    this.values = values;
  }

  /** Reads and checks every setting, or throws {@link ConfigException}. */
  public static Settings load(Flags flags, Map<String, String> environment) {
    List<Given> overrides = new ArrayList<>(Environment.read(environment));
    overrides.addAll(flags.given());
    Values named = new Values();
    named.addAll(overrides);
    List<Given> all =
        new ArrayList<>(
            named.read(Setting.CONFIG, Path::of).map(ConfigFile::read).orElse(List.of()));
    all.addAll(overrides);

    Values values = new Values();
    values.addAll(all.stream().map(Settings::asSetting).toList());
    values.either(Setting.TOPIC, Setting.TOPIC_PATTERN);
    if (values.isOn(Setting.EMBEDDED)) {
      values.either(Setting.EMBEDDED, Setting.BOOTSTRAP_SERVERS);
    }
    for (Given property : values.entries(Setting.KAFKA)) {
      KafkaProperties.check(property);
    }
    Settings settings = new Settings(values);
    settings.job();
    settings.local();
    return settings;
  }

  /** Whoever pastes their client properties brings the brokers along with them. */
  private static Given asSetting(Given given) {
    return given.setting() == Setting.KAFKA && given.entry().equals(SERVERS)
        ? new Given(Setting.BOOTSTRAP_SERVERS, "", given.values(), given.source(), given.place())
        : given;
  }

  /** Whether the user has given a setting. */
  public boolean has(Setting setting) {
    return values.given(setting).isPresent();
  }

  /** How many subtasks scan, if that is given. */
  public Optional<Integer> parallelism() {
    return values.number(Setting.PARALLELISM, 1, MOST_PARALLEL);
  }

  /** Flink's own options. */
  public Map<String, String> flink() {
    return values.map(Setting.FLINK);
  }

  /** The settings of the process that {@code weir run} starts. */
  public Local local() {
    return new Local(
        values.isOn(Setting.EMBEDDED),
        values.number(Setting.PORT, 0, LAST_PORT).orElse(9092),
        values.read(Setting.DATA_DIR, Path::of).orElse(Path.of("weir-data")),
        values.list(Setting.RULES).orElse(List.of()),
        values.isOn(Setting.SKIP_INVALID),
        values.number(Setting.DASHBOARD_PORT, 0, LAST_PORT),
        values.number(Setting.METRICS_PORT, 1, LAST_PORT),
        values.read(Setting.METRICS_ADDRESS, String::strip).orElse("127.0.0.1"));
  }

  /** The job's options, as a new object. */
  public JobOptions job() {
    JobOptions job = new JobOptions();
    kafka(job);
    payloads(job);
    job.alertFormat =
        values
            .choice(Setting.ALERT_FORMAT, new Format[] {Format.AVRO, Format.JSON})
            .orElse(job.alertFormat);
    job.exactlyOnce = !values.isOn(Setting.AT_LEAST_ONCE);
    job.checkpointInterval =
        values.read(Setting.CHECKPOINT_INTERVAL, Quantities::time).orElse(job.checkpointInterval);
    job.idleTimeout = values.read(Setting.IDLE_TIMEOUT, Quantities::time).orElse(job.idleTimeout);
    job.allMatches = values.isOn(Setting.ALL_MATCHES);
    job.showSecrets = values.isOn(Setting.SHOW_SECRETS);
    job.streamDepth = values.read(Setting.STREAM_DEPTH, Quantities::limit).orElse(job.streamDepth);
    job.bodyLimit = values.read(Setting.BODY_LIMIT, Quantities::limit).orElse(job.bodyLimit);
    values.read(Setting.VARS, SuricataConfig::variablesIn).ifPresent(job.variables::putAll);
    job.variables.putAll(values.map(Setting.VAR));
    job.layout = values.choice(Setting.LAYOUT, Layout.values()).map(Layout::label).orElse(null);
    job.memoryBudget = values.read(Setting.MEMORY_BUDGET, Quantities::size).orElse(0L);
    return job;
  }

  private void kafka(JobOptions job) {
    String servers =
        values
            .list(Setting.BOOTSTRAP_SERVERS, Settings::server)
            .map(list -> String.join(",", list))
            .orElse(job.kafka.bootstrapServers());
    job.kafka = new KafkaAccess(servers, values.map(Setting.KAFKA));
    String prefix = values.read(Setting.TOPIC_PREFIX, Settings::topicName).orElse(job.name);
    job.topics = Topics.withPrefix(prefix);
    job.name = values.read(Setting.NAME, String::strip).orElse(prefix);
    int enough = Math.max(job.partitions, parallelism().orElse(1));
    job.partitions = values.number(Setting.PARTITIONS, 1, MOST_PARTITIONS).orElse(enough);
    job.replicationFactor = values.number(Setting.REPLICATION_FACTOR, 1, Short.MAX_VALUE).orElse(0);
  }

  private void payloads(JobOptions job) {
    job.payloadTopics =
        values.list(Setting.TOPIC, Settings::topicName).orElse(List.of()).toArray(String[]::new);
    job.payloadPattern = values.read(Setting.TOPIC_PATTERN, Settings::regex).orElse(null);
    job.start = values.choice(Setting.START, JobOptions.Start.values()).orElse(job.start);
    job.payloadFormat =
        values.choice(Setting.PAYLOAD_FORMAT, Format.values()).orElse(job.payloadFormat);
    job.jsonFields =
        new JsonFields(
            values.list(Setting.TEXT_FIELD).orElse(job.jsonFields.text()),
            values.list(Setting.HOST_FIELD).orElse(job.jsonFields.host()),
            values.list(Setting.FILE_FIELD).orElse(job.jsonFields.file()),
            values.list(Setting.TIME_FIELD).orElse(job.jsonFields.time()));
  }

  private static String server(String text) {
    if (!text.matches("(\\w+://)?[\\w.%:\\[\\]-]+:\\d{1,5}")) {
      // Not quoted: a URL may hold a password.
      throw new IllegalArgumentException("expected HOST:PORT, such as kafka:9092");
    }
    return text;
  }

  private static String topicName(String text) {
    if (!text.matches("[\\w.-]{1,236}")) {
      throw new IllegalArgumentException(
          "'" + text + "' cannot name a topic; use letters, digits, '.', '_' and '-'");
    }
    return text;
  }

  private static String regex(String text) {
    try {
      return Pattern.compile(text).pattern();
    } catch (PatternSyntaxException e) {
      throw new IllegalArgumentException("not a regex: " + e.getDescription(), e);
    }
  }
}
