package io.weir.flink;

import io.weir.flink.control.RuleBroadcast;
import io.weir.flink.control.RuleSource;
import io.weir.flink.control.StatusOperator;
import io.weir.flink.inspect.DecodeFunction;
import io.weir.flink.inspect.Envelope;
import io.weir.flink.inspect.InspectOperator;
import io.weir.flink.inspect.RawRecord;
import io.weir.flink.inspect.ThresholdOperator;
import io.weir.flink.inspect.Tracked;
import io.weir.flink.runtime.JobOptions;
import io.weir.flink.runtime.Keyed;
import io.weir.flink.runtime.SoleSource;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.connector.source.Source;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** The topology. Savepoints find their state by the uids here, which therefore never change. */
public final class WeirJob {
  private WeirJob() {}

  /** What an inspection gives, ready for Kafka. */
  public record Results(
      DataStream<Keyed> alerts, DataStream<Keyed> deadLetters, DataStream<Keyed> statuses) {}

  /** Adds the job, from Kafka to Kafka, to an environment. */
  public static void build(StreamExecutionEnvironment env, JobOptions options) {
    FlinkSettings.apply(env, options, false);
    publish(
        inspect(env, Connectors.payloads(options), RuleSource.following(options), options),
        options);
  }

  /** Adds the job over sources that end. It takes no checkpoints, and a failure ends it. */
  public static Results buildBounded(
      StreamExecutionEnvironment env,
      SoleSource<RawRecord> records,
      RuleSource rules,
      JobOptions options) {
    FlinkSettings.apply(env, options, true);
    return inspect(env, records, rules, options);
  }

  private static Results inspect(
      StreamExecutionEnvironment env,
      Source<RawRecord, ?, ?> records,
      RuleSource ruleSource,
      JobOptions options) {
    DataStream<RuleBroadcast> rules =
        env.fromSource(
                ruleSource, WatermarkStrategy.noWatermarks(), "compile rules", RuleBroadcast.TYPE)
            .uid("rules")
            .setParallelism(1);

    int readers =
        records instanceof SoleSource
            ? 1
            : org.apache.flink.api.common.ExecutionConfig.PARALLELISM_DEFAULT;
    SingleOutputStreamOperator<Envelope> payloads =
        env.fromSource(records, WatermarkStrategy.noWatermarks(), "payloads", RawRecord.TYPE)
            .uid("payloads")
            .setParallelism(readers)
            .process(new DecodeFunction(options), Envelope.TYPE)
            .name("decode")
            .uid("decode")
            .setParallelism(readers);

    SingleOutputStreamOperator<Keyed> alerts =
        payloads
            .keyBy(Envelope::key, Types.STRING)
            .connect(rules.broadcast())
            .transform("inspect", Keyed.TYPE, new InspectOperator(options))
            .uid("inspect");

    DataStream<Keyed> admitted =
        alerts
            .getSideOutput(InspectOperator.TRACKED)
            .keyBy(Tracked::key, Types.STRING)
            .transform("thresholds", Keyed.TYPE, new ThresholdOperator(options))
            .uid("thresholds");

    DataStream<Keyed> statuses =
        alerts
            .getSideOutput(InspectOperator.RECEIPTS)
            .transform("confirm rules", Keyed.TYPE, new StatusOperator())
            .uid("confirm")
            .setParallelism(1);

    return new Results(
        alerts.union(admitted), payloads.getSideOutput(DecodeFunction.DEAD_LETTERS), statuses);
  }

  private static void publish(Results results, JobOptions options) {
    publishAlerts(results, options);
    results
        .deadLetters()
        .sinkTo(Connectors.results(options, options.topics.deadLetters()))
        .name("dead letters")
        .uid("dead-letters");
    results
        .statuses()
        .sinkTo(Connectors.statuses(options))
        .name("status")
        .uid("status")
        .setParallelism(1);
  }

  /** Writes the alerts to their topic. */
  public static void publishAlerts(Results results, JobOptions options) {
    results
        .alerts()
        .sinkTo(Connectors.results(options, options.topics.alerts()))
        .name("alerts")
        .uid("alerts");
  }
}
