package io.weir.cli.scan;

import io.weir.rules.FlowInspector;
import io.weir.rules.FlowState;
import io.weir.rules.model.Payload;
import java.util.HashMap;
import java.util.Map;

/** One thread's inspector and the states of its open flows, which in the job are keyed state. */
final class Flows {
  private final FlowInspector inspector;
  private final Map<String, FlowState> open = new HashMap<>();

  Flows(FlowInspector inspector) {
    this.inspector = inspector;
  }

  void add(Payload payload) {
    if (payload.kind() == Payload.Kind.RECORD) {
      inspector.add(payload);
      return;
    }
    FlowState state = open.get(payload.flow());
    if (state == null) {
      state = new FlowState();
      open.put(payload.flow(), state);
    }
    inspector.add(state, payload);
    if (!state.isOpen()) {
      open.remove(payload.flow());
    }
  }

  void flush() {
    inspector.flush();
  }
}
