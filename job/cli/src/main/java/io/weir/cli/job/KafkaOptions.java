package io.weir.cli.job;

import static java.util.Objects.requireNonNullElse;

import io.weir.flink.kafka.KafkaAccess;
import io.weir.flink.kafka.TopicSetup;
import io.weir.flink.kafka.Topics;
import io.weir.flink.runtime.JobOptions;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where the job's topics are. */
final class KafkaOptions {
  private static final String LOCAL = "127.0.0.1:9092";

  @Option(
      names = {"-b", "--bootstrap-servers"},
      paramLabel = "HOST:PORT",
      description = "The Kafka brokers. Default, but for 'run': " + LOCAL + ".")
  private @Nullable String servers;

  @Option(
      names = "--topic-prefix",
      paramLabel = "NAME",
      description = "What the topics' names start with. Default: weir.")
  private String prefix = "weir";

  @Option(
      names = "--kafka",
      paramLabel = "KEY=VALUE",
      description = "A Kafka client property; may be repeated.")
  private Map<String, String> properties = new LinkedHashMap<>();

  boolean namesServers() {
    return servers != null;
  }

  String prefix() {
    return prefix;
  }

  KafkaAccess access() {
    return new KafkaAccess(requireNonNullElse(servers, LOCAL), properties);
  }

  Topics topics() {
    return Topics.withPrefix(prefix);
  }

  /** The brokers, once they have answered and the topics exist. */
  KafkaAccess connect() throws InterruptedException {
    TopicSetup.ensure(access(), topics(), new JobOptions().partitions);
    return access();
  }
}
