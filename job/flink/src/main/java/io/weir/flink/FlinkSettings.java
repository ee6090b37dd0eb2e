package io.weir.flink;

import io.weir.flink.runtime.JobOptions;
import java.time.Duration;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.ConfigOption;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.ExecutionOptions;
import org.apache.flink.configuration.ExternalizedCheckpointRetention;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.configuration.RestartStrategyOptions;
import org.apache.flink.core.execution.CheckpointingMode;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** What the job asks of Flink. */
final class FlinkSettings {
  /** Has many divisors, so that most parallelisms share the keys evenly. Savepoints fix it. */
  private static final int KEY_GROUPS = 720;

  private FlinkSettings() {}

  /**
   * Sets what the job depends on, and defaults for what the cluster's configuration leaves open.
   */
  static void apply(StreamExecutionEnvironment env, JobOptions options, boolean bounded) {
    Configuration settings = new Configuration();
    settings.set(PipelineOptions.NAME, options.name);
    settings.set(PipelineOptions.OBJECT_REUSE, true);
    settings.set(PipelineOptions.GENERIC_TYPES, false);
    settings.set(PipelineOptions.AUTO_WATERMARK_INTERVAL, Duration.ZERO);
    settings.set(
        ExecutionOptions.RUNTIME_MODE, org.apache.flink.api.common.RuntimeExecutionMode.STREAMING);
    // Rule broadcasts and their receipts must lie on one side of a barrier in every subtask.
    settings.set(CheckpointingOptions.ENABLE_UNALIGNED, false);
    settings.set(
        CheckpointingOptions.CHECKPOINTING_CONSISTENCY_MODE, CheckpointingMode.EXACTLY_ONCE);

    prefer(env, settings, PipelineOptions.MAX_PARALLELISM, KEY_GROUPS);
    prefer(env, settings, ExecutionOptions.BUFFER_TIMEOUT, Duration.ofMillis(20));
    if (bounded) {
      settings.set(RestartStrategyOptions.RESTART_STRATEGY, "none");
    } else {
      prefer(
          env, settings, CheckpointingOptions.CHECKPOINTING_INTERVAL, options.checkpointInterval);
      prefer(
          env,
          settings,
          CheckpointingOptions.MIN_PAUSE_BETWEEN_CHECKPOINTS,
          options.checkpointInterval.dividedBy(2));
      prefer(
          env,
          settings,
          CheckpointingOptions.EXTERNALIZED_CHECKPOINT_RETENTION,
          ExternalizedCheckpointRetention.RETAIN_ON_CANCELLATION);
      prefer(
          env,
          settings,
          RestartStrategyOptions.RESTART_STRATEGY_EXPONENTIAL_DELAY_MAX_BACKOFF,
          Duration.ofSeconds(15));
    }
    env.configure(settings);
  }

  private static <T> void prefer(
      StreamExecutionEnvironment env, Configuration settings, ConfigOption<T> option, T value) {
    if (env.getConfiguration().getOptional(option).isEmpty()) {
      settings.set(option, value);
    }
  }
}
