package io.weir.flink.inspect;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.weir.flink.runtime.JobMetrics;
import io.weir.flink.runtime.Keyed;
import io.weir.flink.wire.AlertFormat;
import io.weir.flink.wire.Format;
import io.weir.rules.model.Alert;
import io.weir.rules.model.AlertSink;
import io.weir.rules.model.Payload;
import org.apache.flink.metrics.Counter;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.jspecify.annotations.Nullable;

/** Sends on what an inspection finds. */
final class AlertOutput implements AlertSink {
  private final org.apache.flink.streaming.api.operators.Output<StreamRecord<Keyed>> output;
  private final Format format;
  private final JobMetrics metrics;
  private final Counter alerts;

  AlertOutput(
      org.apache.flink.streaming.api.operators.Output<StreamRecord<Keyed>> output,
      Format format,
      JobMetrics metrics) {
    this.output = output;
    this.format = format;
    this.metrics = metrics;
    this.alerts = metrics.alerts();
  }

  @Override
  public void onAlert(Alert alert, Payload cause) {
    alerts.inc();
    output.collect(
        new StreamRecord<>(
            new Keyed(alert.id().getBytes(UTF_8), AlertFormat.write(alert, format))));
  }

  @Override
  public void onLimit(String limit, @Nullable String rule) {
    metrics.limitHit(limit, rule);
  }
}
