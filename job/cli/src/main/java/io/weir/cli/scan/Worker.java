package io.weir.cli.scan;

import io.weir.rules.FlowInspector;
import io.weir.rules.RuleSet;
import io.weir.rules.model.Alert;
import io.weir.rules.model.AlertSink;
import io.weir.rules.model.InspectOptions;
import io.weir.rules.model.Payload;
import io.weir.rules.threshold.Threshold;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;
import org.jspecify.annotations.Nullable;

/** Inspects its share of each round of a parallel scan, and queues the alerts for printing. */
final class Worker implements AlertSink {
  private static final int ALERTS_A_PARCEL = 256;
  private static final int PARCELS_QUEUED = 16;

  /** A worker's payloads of one round, each with its place in the round. */
  static final class Share {
    private final List<Payload> payloads = new ArrayList<>();
    private int[] places = new int[64];

    void add(Payload payload, int place) {
      if (payloads.size() == places.length) {
        places = Arrays.copyOf(places, 2 * places.length);
      }
      places[payloads.size()] = place;
      payloads.add(payload);
    }
  }

  /** An alert, and its payload's place in the round. */
  record Placed(int place, Alert alert, Payload cause, @Nullable Threshold threshold) {
    void passTo(AlertSink sink) {
      if (threshold == null) {
        sink.onAlert(alert, cause);
      } else {
        sink.onThresholdAlert(alert, cause, threshold);
      }
    }
  }

  /** Alerts in order; {@code last} ends a share. */
  record Parcel(List<Placed> alerts, boolean last) {}

  final BlockingQueue<Share> shares = new LinkedBlockingQueue<>();

  /** Bounded, so that a slow reader of the output holds the scan back. */
  final BlockingQueue<Parcel> parcels = new ArrayBlockingQueue<>(PARCELS_QUEUED);

  private final RuleSet rules;
  private final InspectOptions options;
  private final Outcomes outcomes;

  private Share share = new Share();
  private int reached;
  private List<Placed> alerts = new ArrayList<>();

  Worker(RuleSet rules, InspectOptions options, Outcomes outcomes) {
    this.rules = rules;
    this.options = options;
    this.outcomes = outcomes;
  }

  /** Runs until it is interrupted. */
  void run() throws InterruptedException {
    share = shares.take();
    Flows flows = new Flows(new FlowInspector(rules, options, this));
    while (!Thread.currentThread().isInterrupted()) {
      reached = 0;
      share.payloads.forEach(flows::add);
      flows.flush();
      share.payloads.clear();
      send(true);
      share = shares.take();
    }
  }

  @Override
  public void onAlert(Alert alert, Payload cause) {
    place(alert, cause, null);
  }

  @Override
  public void onThresholdAlert(Alert alert, Payload cause, Threshold threshold) {
    place(alert, cause, threshold);
  }

  @SuppressWarnings("ReferenceEquality")
  private void place(Alert alert, Payload cause, @Nullable Threshold threshold) {
    while (share.payloads.get(reached) != cause) {
      reached++;
    }
    alerts.add(new Placed(share.places[reached], alert, cause, threshold));
    if (alerts.size() == ALERTS_A_PARCEL) {
      send(false);
    }
  }

  @Override
  public void onLimit(String limit, @Nullable String rule) {
    outcomes.onLimit(limit, rule);
  }

  private void send(boolean last) {
    try {
      parcels.put(new Parcel(alerts, last));
      alerts = new ArrayList<>();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    }
  }
}
