package io.weir.rules.ids;

import static org.assertj.core.api.Assertions.fail;

import io.weir.rules.FlowInspector;
import io.weir.rules.FlowState;
import io.weir.rules.Rig;
import io.weir.rules.RuleSet;
import io.weir.rules.input.Inputs;
import io.weir.rules.input.PayloadReader;
import io.weir.rules.input.ReadOptions;
import io.weir.rules.model.Alert;
import io.weir.rules.model.AlertSink;
import io.weir.rules.model.InspectOptions;
import io.weir.rules.model.Payload;
import io.weir.rules.threshold.Threshold;
import io.weir.rules.threshold.Thresholds;
import io.weir.traffic.craft.CaptureBuilder;
import io.weir.traffic.craft.Conversation;
import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Inspects captures, and keeps what comes out. */
final class Sensor implements AlertSink {
  static final String CLIENT = "10.0.0.5:49152";
  static final String SERVER = "192.0.2.7:80";

  final List<Alert> alerts = new ArrayList<>();
  final List<String> limits = new ArrayList<>();

  private final Map<String, FlowState> flows = new HashMap<>();
  private final Thresholds thresholds = new Thresholds();

  /** Each text is a whole rule without a sid, or options alone; the sids count from 1. */
  static String numbered(String... rules) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < rules.length; i++) {
      boolean whole = rules[i].matches("(?s)(alert|pass|drop|reject) .*\\)");
      String rule = whole ? rules[i] : "alert ip any any -> any any (" + rules[i] + ")";
      text.append(rule, 0, rule.length() - 1).append(" sid:").append(i + 1).append(";)\n");
    }
    return text.toString();
  }

  static RuleSet rules(String... rules) {
    return RuleSet.fromBytes(Rig.compile("test.rules", numbered(rules)).toBytes());
  }

  /** One connection, opened and closed. */
  static CaptureBuilder tcp(Consumer<Conversation> talk) {
    CaptureBuilder capture = new CaptureBuilder();
    Conversation conversation = capture.tcp(CLIENT, SERVER).open();
    talk.accept(conversation);
    conversation.close();
    return capture;
  }

  /** The packets of a capture, and then the ends of its flows. */
  static List<Payload> payloads(CaptureBuilder capture) {
    List<Payload> payloads = new ArrayList<>();
    try (PayloadReader reader =
        Inputs.open(
            "test.pcap",
            new ByteArrayInputStream(capture.toBytes()),
            ReadOptions.DEFAULTS,
            problem -> {})) {
      for (Payload next = reader.next(); next != null; next = reader.next()) {
        payloads.add(next);
      }
    }
    return payloads;
  }

  /** The sids that alert, in order; storing every flow after each packet must not change them. */
  static List<Integer> sids(CaptureBuilder capture, String... rules) {
    RuleSet set = rules(rules);
    List<Payload> payloads = payloads(capture);
    Sensor kept = new Sensor().inspect(set, payloads, false);
    Sensor stored = new Sensor().inspect(set, payloads, true);
    if (!kept.alerts.equals(stored.alerts)) {
      fail("%s became %s when the state was stored", kept.alerts, stored.alerts);
    }
    return kept.sids();
  }

  static Sensor scan(CaptureBuilder capture, String... rules) {
    return new Sensor().inspect(rules(rules), payloads(capture), false);
  }

  Sensor inspect(RuleSet rules, List<Payload> payloads, boolean storing) {
    FlowInspector inspector = new FlowInspector(rules, InspectOptions.DEFAULTS, this);
    for (Payload payload : payloads) {
      FlowState state = flows.getOrDefault(payload.flow(), new FlowState());
      inspector.inspect(state, payload);
      flows.put(payload.flow(), storing ? FlowState.fromBytes(state.toBytes()) : state);
    }
    return this;
  }

  int storedBytes() {
    return flows.values().stream().mapToInt(state -> state.toBytes().length).sum();
  }

  List<Integer> sids() {
    return alerts.stream().map(alert -> (int) alert.signature().number()).toList();
  }

  @Override
  public void onAlert(Alert alert, Payload cause) {
    alerts.add(alert);
  }

  @Override
  public void onThresholdAlert(Alert alert, Payload cause, Threshold threshold) {
    if (thresholds.admit(Threshold.fromBytes(threshold.toBytes()), alert.timeMicros())) {
      alerts.add(alert);
    }
  }

  @Override
  public void onLimit(String limit, String rule) {
    limits.add(rule == null ? limit : limit + " " + rule);
  }
}
