package io.weir.rules.ids.inspect;

import io.weir.rules.family.FamilyInspector;
import io.weir.rules.family.FamilyState;
import io.weir.rules.family.Findings;
import io.weir.rules.family.Slot;
import io.weir.rules.model.Payload;
import io.weir.traffic.flow.Dissector;
import io.weir.traffic.packet.PacketHeader;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Inspects payloads with Snort and Suricata rules, beginning and ending their sessions. */
public final class IdsInspector implements FamilyInspector {
  /** Counts the log lines that these rules were not applied to. */
  private static final String NOT_TRAFFIC = "network_rules_skip_log_lines";

  private final Findings findings;
  private final Dissector dissector;
  private final SessionInspection sessions;

  private IdsInspector(List<Slot> slots, Findings findings) {
    this.findings = findings;
    dissector = new Dissector(findings.options().traffic(), name -> findings.limit(name, null));
    sessions = new SessionInspection(slots, dissector, findings);
  }

  /** An inspector for these segments; with none, it keeps nothing of any flow. */
  public static FamilyInspector of(List<Slot> slots, Findings findings) {
    if (!slots.isEmpty()) {
      return new IdsInspector(slots, findings);
    }
    return (index, state, payload) -> {
      if (state instanceof IdsFlow flow) {
        flow.conversation = null;
      }
    };
  }

  @Override
  public void inspect(int index, @Nullable FamilyState state, Payload payload) {
    if (!(state instanceof IdsFlow flow)) {
      findings.limit(NOT_TRAFFIC, null);
      return;
    }
    sessions.beginPayload();
    PacketHeader header = payload.packet();
    Conversation current = flow.conversation;
    if (header != null) {
      if (current == null
          || current.ofRecords
          || current.session.isOverAt(header, payload.timeMicros())) {
        current = restart(flow, payload, false);
      }
      sessions.packet(current, header, payload);
    } else if (payload.length() > 0) {
      if (current == null || !current.ofRecords) {
        current = restart(flow, payload, true);
      }
      sessions.packet(current, Records.headerOf(payload, current), payload);
    }
    if (payload.endOfFlow() && current != null) {
      sessions.end(current, payload);
    }
  }

  private Conversation restart(IdsFlow flow, Payload payload, boolean ofRecords) {
    if (flow.conversation != null) {
      sessions.end(flow.conversation, payload);
    }
    Conversation next = ofRecords ? Records.open(payload, dissector) : new Conversation();
    flow.conversation = next;
    return next;
  }
}
