package io.weir.flink.config;

import static io.weir.flink.config.Setting.Scope.CLIENT;
import static io.weir.flink.config.Setting.Scope.JOB;
import static io.weir.flink.config.Setting.Scope.LOCAL;
import static io.weir.flink.config.Setting.Shape.LIST;
import static io.weir.flink.config.Setting.Shape.MAP;
import static io.weir.flink.config.Setting.Shape.PATH;
import static io.weir.flink.config.Setting.Shape.PATHS;
import static io.weir.flink.config.Setting.Shape.SWITCH;
import static io.weir.flink.config.Setting.Shape.TEXT;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Every setting. {@link Settings} gives each its meaning; docs/configuration.md lists them. */
public enum Setting {
  CONFIG(CLIENT, PATH, "FILE", "A YAML file of settings, named as these flags are."),
  BOOTSTRAP_SERVERS(
      CLIENT, LIST, "HOST:PORT", "The Kafka brokers. Default, but for 'run': 127.0.0.1:9092."),
  TOPIC_PREFIX(CLIENT, TEXT, "NAME", "What the topics' names start with. Default: weir."),
  KAFKA(CLIENT, MAP, "KEY=VALUE", "A Kafka client property; may be repeated."),

  EMBEDDED(LOCAL, SWITCH, "", "Start a Kafka broker in this process too."),
  PORT(LOCAL, TEXT, "N", "The embedded broker's port on 127.0.0.1. Default: 9092."),
  DATA_DIR(
      LOCAL,
      PATH,
      "FOLDER",
      "For checkpoints and the embedded broker's topics. Default: ./weir-data."),
  RULES(LOCAL, PATHS, "RULES", "A rule file or folder to push at the start; may be repeated."),
  SKIP_INVALID(LOCAL, SWITCH, "", "Go on without the rules that cannot be honoured."),
  DASHBOARD_PORT(
      LOCAL,
      TEXT,
      "N",
      "Of Flink's dashboard on 127.0.0.1. Default: the first free one from 8081."),
  METRICS_PORT(LOCAL, TEXT, "N", "Serve Prometheus metrics on this port. Default: none."),
  METRICS_ADDRESS(LOCAL, TEXT, "ADDRESS", "Where the metrics are served. Default: 127.0.0.1."),

  NAME(
      JOB,
      TEXT,
      "NAME",
      "Names the job, its consumer group and its transactions. Default: the topic prefix."),
  PARALLELISM(
      JOB, TEXT, "N", "How many subtasks scan. Default: the cluster's, or the cores up to 4."),
  PARTITIONS(
      JOB,
      TEXT,
      "N",
      "Of the payload and alert topics, if they are created. Default: the parallelism, 4 or more."),
  REPLICATION_FACTOR(JOB, TEXT, "N", "Of the topics that are created. Default: the broker's."),
  TOPIC(JOB, LIST, "TOPIC", "Scan these topics instead of weir.payloads; may be repeated."),
  TOPIC_PATTERN(JOB, TEXT, "REGEX", "Scan every topic whose whole name matches, also later ones."),
  START(
      JOB,
      TEXT,
      "WHERE",
      "Without a checkpoint: committed, earliest or latest. Default: committed, else earliest."),
  PAYLOAD_FORMAT(JOB, TEXT, "FORMAT", "avro, json or raw. Default: avro."),
  TEXT_FIELD(JOB, LIST, "FIELD", "Where JSON has its text. Default: message,log."),
  HOST_FIELD(JOB, LIST, "FIELD", "Default: host.name,host."),
  FILE_FIELD(JOB, LIST, "FIELD", "Default: log.file.path,file."),
  TIME_FIELD(JOB, LIST, "FIELD", "Default: @timestamp,timestamp."),
  ALERT_FORMAT(
      JOB, TEXT, "FORMAT", "avro or json (EVE), for alerts and dead letters. Default: avro."),
  AT_LEAST_ONCE(
      JOB,
      SWITCH,
      "",
      "Show alerts at once, not at the next checkpoint; a failure may repeat some."),
  CHECKPOINT_INTERVAL(JOB, TEXT, "TIME", "Default: 2s."),
  IDLE_TIMEOUT(JOB, TEXT, "TIME", "End a flow that is silent for this long. Default: 10m."),
  ALL_MATCHES(JOB, SWITCH, "", "Alert on every end offset, not once for each rule and record."),
  SHOW_SECRETS(JOB, SWITCH, "", "Do not mask what gitleaks rules find."),
  STREAM_DEPTH(
      JOB,
      TEXT,
      "SIZE",
      "How far Snort and Suricata rules follow a TCP stream; 0 is all of it. Default: 1M."),
  BODY_LIMIT(
      JOB,
      TEXT,
      "SIZE",
      "How much of an HTTP body or a mail they see; 0 is up to 64M. Default: 100K."),
  VAR(
      JOB,
      MAP,
      "NAME=VALUE",
      "A variable of Snort and Suricata rules, such as HOME_NET; may be repeated."),
  VARS(JOB, PATH, "FILE", "Take such variables from the vars of a suricata.yaml; --var prevails."),
  LAYOUT(JOB, TEXT, "NAME", "Force a layout wherever it applies."),
  MEMORY_BUDGET(
      JOB, TEXT, "SIZE", "Let the planner choose layouts that fit this size, such as 8M."),
  FLINK(
      JOB,
      MAP,
      "KEY=VALUE",
      "A Flink option, such as state.backend.type=rocksdb; may be repeated.");

  /** Who takes a setting as a flag. One file serves them all. */
  public enum Scope {
    /** Every command that talks to Kafka, and the job jar. */
    CLIENT,
    /** {@code weir run} and the job jar. */
    JOB,
    /** {@code weir run} alone. */
    LOCAL
  }

  /** What a setting's value looks like. A path in the file is relative to the file. */
  public enum Shape {
    SWITCH,
    TEXT,
    PATH,
    /** Commas part the items too. */
    LIST,
    PATHS,
    MAP
  }

  private final Scope scope;
  private final Shape shape;
  private final String label;
  private final String description;

  Setting(Scope scope, Shape shape, String label, String description) {
    this.scope = scope;
    this.shape = shape;
    this.label = label;
    this.description = description;
  }

  /** The setting that a flag or a key of the file names. */
  static Optional<Setting> named(String name) {
    return Arrays.stream(values())
        .filter(s -> s.flags().contains(name.startsWith("-") ? name : "--" + name))
        .findFirst();
  }

  /** Its key in the file. */
  public String key() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Its environment variable; for a map, what those of its entries start with. */
  public String variable() {
    return "WEIR_" + name() + (shape == MAP ? "_" : "");
  }

  /** Its flags. */
  public List<String> flags() {
    String flag = "--" + key();
    return switch (this) {
      case BOOTSTRAP_SERVERS -> List.of("-b", flag);
      case RULES -> List.of("-r", flag);
      case PARALLELISM -> List.of("-p", flag);
      case TOPIC -> List.of(flag, "--topics");
      default -> List.of(flag);
    };
  }

  public Scope scope() {
    return scope;
  }

  public Shape shape() {
    return shape;
  }

  /** Stands for the value in help. */
  public String label() {
    return label;
  }

  public String description() {
    return description;
  }
}
