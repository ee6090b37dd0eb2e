package io.weir.rules;

import io.weir.engine.codec.Input;
import io.weir.engine.codec.Output;
import io.weir.rules.family.FamilyState;
import io.weir.rules.model.Direction;
import io.weir.rules.model.Endpoints;
import io.weir.rules.model.Origin;
import io.weir.rules.model.Payload;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * All that is kept of one flow between its payloads. It fits any rule set: an inspector adapts it
 * when the rules have changed. Once its flow has ended, it is as new.
 */
public final class FlowState {
  /** In the order of the table of families; null until the family has seen the flow. */
  private final @Nullable FamilyState[] parts = new FamilyState[Families.ALL.size()];

  private boolean open;

  /** These three are the last payload's, for the alerts that only the end of the flow settles. */
  private long timeMicros;

  private boolean toClient;
  private @Nullable Endpoints endpoints;

  /** Throws {@link IllegalArgumentException} for bytes that are not a flow's state. */
  public static FlowState fromBytes(byte[] bytes) {
    return StoredForm.FLOW_STATE.read(bytes, FlowState::read);
  }

  private static FlowState read(Input in) {
    FlowState state = new FlowState();
    state.timeMicros = in.number();
    state.toClient = in.flag();
    if (in.flag()) {
      state.endpoints =
          new Endpoints(in.text(), in.integer(), in.text(), in.integer(), in.integer());
    }
    for (int tag = in.integer(); tag != 0; tag = in.integer()) {
      var family = Families.tagged(tag);
      state.parts[Families.ALL.indexOf(family)] = family.readState(in);
      state.open = true;
    }
    return state;
  }

  /** Call it only when no inspector holds unflushed payloads of this flow. */
  public byte[] toBytes() {
    return StoredForm.FLOW_STATE.write(this::write);
  }

  private void write(Output out) {
    out.number(timeMicros);
    out.flag(toClient);
    out.flag(endpoints != null);
    if (endpoints != null) {
      out.text(endpoints.sourceIp());
      out.number(endpoints.sourcePort());
      out.text(endpoints.destinationIp());
      out.number(endpoints.destinationPort());
      out.number(endpoints.protocol());
    }
    for (int i = 0; i < parts.length; i++) {
      FamilyState part = parts[i];
      if (part != null) {
        out.number(Families.ALL.get(i).tag());
        part.writeTo(out);
      }
    }
    out.number(0);
  }

  /** Whether the flow has had a payload and no end since, so that the state must be kept. */
  public boolean isOpen() {
    return open;
  }

  /** The part of the family with this index in the table. */
  FamilyState part(int family) {
    FamilyState part = parts[family];
    if (part == null) {
      part = Families.ALL.get(family).newState();
      parts[family] = part;
    }
    return part;
  }

  /** Notes a payload that has been handed to the families along with their parts. */
  void follow(Payload payload) {
    open = !payload.endOfFlow();
    timeMicros = payload.timeMicros();
    toClient = payload.direction() == Direction.TO_CLIENT;
    endpoints = payload.endpoints();
    if (!open) {
      Arrays.fill(parts, null);
    }
  }

  /** The marker that ends the flow where its last payload left it. */
  Payload endMarker(String flow) {
    Direction direction = toClient ? Direction.TO_CLIENT : Direction.TO_SERVER;
    return new Payload(
        Payload.Kind.STREAM,
        flow,
        direction,
        timeMicros,
        new byte[0],
        0,
        0,
        true,
        endpoints,
        null,
        Origin.UNKNOWN);
  }
}
