package io.weir.flink;

import io.weir.flink.config.ConfigException;
import io.weir.flink.config.Flags;
import io.weir.flink.config.Setting;
import io.weir.flink.config.Settings;
import io.weir.flink.kafka.KafkaFailures;
import io.weir.flink.runtime.JobOptions;
import io.weir.flink.setup.TopicSetup;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.kafka.common.KafkaException;

/** The main class of the job jar, for {@code flink run} and for Flink's application mode. */
public final class ClusterMain {
  private ClusterMain() {}

  /** Takes the flags of {@code weir run}, less those about its own process. */
  public static void main(String[] args) throws Exception {
    StreamExecutionEnvironment env;
    try {
      env = build(Settings.load(Flags.parse(args), System.getenv()));
    } catch (ConfigException e) {
      throw new Refusal(String.valueOf(e.getMessage()));
    } catch (KafkaException e) {
      throw new Refusal(KafkaFailures.describe(e));
    }
    env.execute();
  }

  private static StreamExecutionEnvironment build(Settings settings) throws InterruptedException {
    if (!settings.has(Setting.BOOTSTRAP_SERVERS)) {
      throw new Refusal("name the brokers with --bootstrap-servers, or in the file of --config");
    }
    Configuration flink = Configuration.fromMap(settings.flink());
    settings.parallelism().ifPresent(n -> flink.set(CoreOptions.DEFAULT_PARALLELISM, n));
    StreamExecutionEnvironment env = StreamExecutionEnvironment.getExecutionEnvironment(flink);
    JobOptions options = settings.job();
    if (!settings.has(Setting.PARTITIONS)) {
      options.partitions = Math.max(options.partitions, env.getParallelism());
    }
    options.checkpointInterval =
        env.getConfiguration()
            .getOptional(CheckpointingOptions.CHECKPOINTING_INTERVAL)
            .filter(interval -> !settings.has(Setting.CHECKPOINT_INTERVAL))
            .orElse(options.checkpointInterval);
    env.getCheckpointConfig().setCheckpointInterval(options.checkpointInterval.toMillis());
    TopicSetup.forJob(options, false);
    if (settings.has(Setting.RULES)) {
      say("the setting 'rules' is for 'weir run'; send rules to a cluster with 'weir rules push'");
    }
    if (env.getConfiguration().getOptional(CheckpointingOptions.CHECKPOINTS_DIRECTORY).isEmpty()) {
      say(
          "unless the cluster sets execution.checkpointing.dir, checkpoints fail once rules and"
              + " flows exceed 5 MB");
    }
    WeirJob.build(env, options);
    return env;
  }

  /** Flink's client sends the log to a file, where nobody who submits a job looks. */
  private static void say(String message) {
    System.err.println("weir: " + message);
  }

  /** Flink prints whatever a main class throws; this adds no stack trace to it. */
  private static final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Refusal(String message) {
      super("weir: " + message, null, false, false);
    }
  }
}
