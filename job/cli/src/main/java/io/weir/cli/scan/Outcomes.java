package io.weir.cli.scan;

import io.weir.cli.print.AlertPrinter;
import io.weir.cli.print.Messages;
import io.weir.rules.model.Alert;
import io.weir.rules.model.AlertSink;
import io.weir.rules.model.Payload;
import io.weir.rules.threshold.Threshold;
import io.weir.rules.threshold.Thresholds;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Prints and counts a scan's alerts, on one thread, and counts the limits reached, on any. */
final class Outcomes implements AlertSink {
  private final AlertPrinter printer;
  private final Map<String, Long> limits = new TreeMap<>();
  private long alerts;

  /** The counts of the input that is being read. */
  private Thresholds thresholds = new Thresholds();

  private @Nullable String input;

  Outcomes(AlertPrinter printer) {
    this.printer = printer;
  }

  @Override
  public void onAlert(Alert alert, Payload cause) {
    alerts++;
    printer.print(alert);
  }

  @Override
  public void onThresholdAlert(Alert alert, Payload cause, Threshold threshold) {
    if (!Objects.equals(input, cause.origin().input())) {
      input = cause.origin().input();
      forgetThresholds();
    }
    if (thresholds.admit(threshold, alert.timeMicros())) {
      onAlert(alert, cause);
    }
  }

  @Override
  public synchronized void onLimit(String limit, @Nullable String rule) {
    limits.merge((rule == null ? "" : "rule " + rule + ": ") + "limit " + limit, 1L, Long::sum);
  }

  /** A change of input does this by itself, unless the name stays the same. */
  void forgetThresholds() {
    thresholds = new Thresholds();
  }

  void flush() {
    printer.flush();
  }

  long alerts() {
    return alerts;
  }

  synchronized void reportLimits() {
    limits.forEach(
        (limit, count) ->
            Messages.say(
                limit
                    + " reached "
                    + Messages.count(count, "time")
                    + ", so matches may be missing"));
  }
}
