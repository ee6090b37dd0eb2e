package io.weir.rules.ids.inspect;

import io.weir.rules.family.Findings;
import io.weir.rules.ids.rule.Meaning;
import io.weir.rules.ids.rule.Tracking;
import io.weir.rules.model.Alert;
import io.weir.rules.model.Direction;
import io.weir.rules.model.Endpoints;
import io.weir.rules.model.Match;
import io.weir.rules.model.Payload;
import io.weir.traffic.packet.Route;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Holds a packet's alerts until it is known that no {@code pass} rule matches it. */
final class Reporter {
  /** Without a match, it is only counted. */
  private record Pending(Meaning rule, boolean toServer, Route route, @Nullable Match match) {}

  private final Scene scene;
  private final Findings findings;
  private final List<Pending> pending = new ArrayList<>();

  /** How often each id has been given for the payload at hand. */
  private final Map<String, Integer> ids = new HashMap<>();

  private boolean passed;

  Reporter(Scene scene, Findings findings) {
    this.scene = scene;
    this.findings = findings;
  }

  void beginPayload() {
    if (!ids.isEmpty()) {
      ids.clear();
    }
  }

  void add(Meaning rule, @Nullable Match match) {
    pending.add(new Pending(rule, scene.toServer, scene.route(), match));
  }

  void passPacket() {
    passed = true;
  }

  boolean isPacketPassed() {
    return passed;
  }

  /** Reports what has been added, at the time of the flow's last packet. */
  void flush(Payload cause) {
    if (!pending.isEmpty()) {
      if (!passed) {
        pending.forEach(each -> report(each, cause));
      }
      pending.clear();
    }
    passed = false;
  }

  private void report(Pending found, Payload cause) {
    Match match = found.match;
    if (match == null) {
      findings.countOne();
      return;
    }
    Route route = found.route;
    Direction direction = found.toServer ? Direction.TO_SERVER : Direction.TO_CLIENT;

    Payload about =
        new Payload(
            Payload.Kind.STREAM,
            cause.flow(),
            direction,
            scene.flow.lastMicros,
            cause.data(),
            0,
            0,
            false,
            scene.flow.anonymous ? null : Endpoints.of(route),
            null,
            cause.origin());
    Meaning rule = found.rule;
    Alert alert = Alert.of(about, direction, rule.signature(), match, findings.rulesVersion());
    Tracking tracking = rule.tracking();
    findings.alert(
        alert.occurrence(ids.merge(alert.id(), 1, Integer::sum)),
        cause,
        tracking == null ? null : tracking.of(rule.signature().rule(), route, cause.flow()));
  }
}
