package io.weir.flink.runtime;

import io.weir.engine.CompileOptions;
import io.weir.engine.Layout;
import io.weir.flink.kafka.KafkaAccess;
import io.weir.flink.kafka.Topics;
import io.weir.flink.wire.Format;
import io.weir.flink.wire.JsonFields;
import io.weir.rules.model.InspectOptions;
import io.weir.rules.model.LoadOptions;
import io.weir.traffic.flow.TrafficLimits;
import java.io.Serializable;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Every setting of the job, with its default. It is filled in before the job is built. */
public final class JobOptions implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Where a job without a checkpoint starts in the payload topics. */
  public enum Start {
    /** Where the job's consumer group left off, or else at the beginning. */
    COMMITTED,
    EARLIEST,
    LATEST
  }

  /** Names the Flink job, the consumer group and the transactions; unique per Kafka cluster. */
  public String name = "weir";

  public KafkaAccess kafka = new KafkaAccess("127.0.0.1:9092", Map.of());
  public Topics topics = Topics.withPrefix("weir");

  /** Of the payload and alert topics, where the job creates them. */
  public int partitions = 4;

  /** Of the topics that the job creates; 0 leaves it to the broker. */
  public int replicationFactor;

  /** Topics to scan instead of the payload topic. */
  public String[] payloadTopics = {};

  /** A regex for the topics to scan instead of the payload topic. */
  public @Nullable String payloadPattern;

  public Format payloadFormat = Format.AVRO;
  public JsonFields jsonFields = JsonFields.DEFAULTS;
  public Start start = Start.COMMITTED;

  /** Of alerts and dead letters. */
  public Format alertFormat = Format.AVRO;

  /** Otherwise at least once: alerts are readable before the checkpoint that follows them. */
  public boolean exactlyOnce = true;

  /** Used unless Flink's own configuration sets one. */
  public Duration checkpointInterval = Duration.ofSeconds(2);

  /** At most the broker's {@code transaction.max.timeout.ms}. */
  public Duration transactionTimeout = Duration.ofMinutes(15);

  /** A flow that sends nothing for this long is ended. */
  public Duration idleTimeout = Duration.ofMinutes(10);

  /** An update whose next part is this late is reported as incomplete. */
  public Duration partTimeout = Duration.ofSeconds(30);

  public boolean allMatches;
  public boolean showSecrets;
  public long streamDepth = TrafficLimits.DEFAULTS.streamDepth();
  public long bodyLimit = TrafficLimits.DEFAULTS.bodyLimit();

  /** Values for the variables in network rules. */
  public HashMap<String, String> variables = new HashMap<>();

  /** The name of a layout to force. */
  public @Nullable String layout;

  /** In bytes; 0 leaves the engine's default. */
  public long memoryBudget;

  /** How rules are read. */
  public LoadOptions loadOptions() {
    return new LoadOptions(variables);
  }

  /** How rules are compiled. */
  public CompileOptions compileOptions() {
    CompileOptions options = CompileOptions.defaults();
    options = layout == null ? options : options.withLayout(Layout.named(layout));
    return memoryBudget == 0 ? options : options.withMemoryBudget(memoryBudget);
  }

  /** What is reported. */
  public InspectOptions inspectOptions() {
    return new InspectOptions(allMatches, showSecrets, TrafficLimits.of(streamDepth, bodyLimit));
  }
}
