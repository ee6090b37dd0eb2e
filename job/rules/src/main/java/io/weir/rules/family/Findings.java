package io.weir.rules.family;

import io.weir.rules.model.Alert;
import io.weir.rules.model.AlertSink;
import io.weir.rules.model.Direction;
import io.weir.rules.model.InspectOptions;
import io.weir.rules.model.Match;
import io.weir.rules.model.Payload;
import io.weir.rules.model.Signature;
import io.weir.rules.threshold.Threshold;
import org.jspecify.annotations.Nullable;

/** Where the families of one inspector report. */
public final class Findings {
  private final InspectOptions options;
  private final @Nullable AlertSink sink;
  private final long rulesVersion;
  private long count;
  private @Nullable Payload packet;

  /** Without a sink, matches are only counted. */
  public Findings(InspectOptions options, @Nullable AlertSink sink, long rulesVersion) {
    this.options = options;
    this.sink = sink;
    this.rulesVersion = rulesVersion;
  }

  public InspectOptions options() {
    return options;
  }

  /** Whether a family may call {@link #countOne} and save itself describing a match. */
  public boolean onlyCounts() {
    return sink == null;
  }

  public void countOne() {
    count++;
  }

  public long count() {
    return count;
  }

  /** Until it is given null, the sink gets this packet as the cause of an alert on a part of it. */
  public void onBehalfOf(@Nullable Payload whole) {
    packet = whole;
  }

  public void alert(Payload cause, Direction direction, Signature signature, Match match) {
    count++;
    if (sink != null) {
      sink.onAlert(
          Alert.of(cause, direction, signature, match, rulesVersion),
          packet == null ? cause : packet);
    }
  }

  /** Reports an alert that the family has made, and that a threshold may yet hold back. */
  public void alert(Alert alert, Payload cause, @Nullable Threshold threshold) {
    count++;
    if (sink != null && threshold != null) {
      sink.onThresholdAlert(alert, cause, threshold);
    } else if (sink != null) {
      sink.onAlert(alert, cause);
    }
  }

  public long rulesVersion() {
    return rulesVersion;
  }

  /** See {@link AlertSink#onLimit}. */
  public void limit(String name, @Nullable String rule) {
    if (sink != null) {
      sink.onLimit(name, rule);
    }
  }
}
