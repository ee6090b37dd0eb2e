package io.weir.flink.inspect;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.weir.flink.runtime.JobMetrics;
import io.weir.flink.runtime.JobOptions;
import io.weir.flink.runtime.Keyed;
import io.weir.flink.wire.AlertFormat;
import io.weir.flink.wire.Delivery;
import io.weir.rules.model.Alert;
import io.weir.rules.model.AlertSink;
import io.weir.rules.model.Payload;
import io.weir.rules.threshold.Threshold;
import java.util.IdentityHashMap;
import org.apache.flink.metrics.Counter;
import org.apache.flink.streaming.api.operators.Output;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.jspecify.annotations.Nullable;

/** Sends on what an inspection finds: alerts to the sink, or by way of their thresholds. */
final class AlertOutput implements AlertSink {
  private final Output<StreamRecord<Keyed>> output;
  private final JobOptions options;
  private final JobMetrics metrics;
  private final Counter alerts;

  /** The payloads of replays in the current batch. */
  private final IdentityHashMap<Payload, Delivery> replayed = new IdentityHashMap<>();

  private String scopeOfOthers = "";

  AlertOutput(Output<StreamRecord<Keyed>> output, JobOptions options, JobMetrics metrics) {
    this.output = output;
    this.options = options;
    this.metrics = metrics;
    this.alerts = metrics.alerts();
  }

  /** Notes a payload that is about to be inspected. */
  void expect(Delivery delivery) {
    if (!delivery.scope().isEmpty()) {
      replayed.put(delivery.payload(), delivery);
    }
  }

  void endBatch() {
    if (!replayed.isEmpty()) {
      replayed.clear();
    }
  }

  /** Runs an inspection that no payload caused, such as the end of an idle flow. */
  void within(String scope, Runnable inspection) {
    scopeOfOthers = scope;
    inspection.run();
    scopeOfOthers = "";
  }

  @Override
  public void onAlert(Alert alert, Payload cause) {
    output.collect(new StreamRecord<>(encode(alert)));
  }

  @Override
  public void onThresholdAlert(Alert alert, Payload cause, Threshold threshold) {
    Delivery from = replayed.getOrDefault(cause, new Delivery(cause, scopeOfOthers, 0, 0, null));
    long keep =
        from.processingMillis(threshold.windowMicros() / 1000) + options.idleTimeout.toMillis();
    send(
        new Tracked.Candidate(
            from.scope(), from.sequence(), alert.timeMicros(), keep, threshold, encode(alert)));
  }

  void send(Tracked tracked) {
    output.collect(InspectOperator.TRACKED, new StreamRecord<>(tracked));
  }

  private Keyed encode(Alert alert) {
    alerts.inc();
    return new Keyed(alert.id().getBytes(UTF_8), AlertFormat.write(alert, options.alertFormat));
  }

  @Override
  public void onLimit(String limit, @Nullable String rule) {
    metrics.limitHit(limit, rule);
  }
}
