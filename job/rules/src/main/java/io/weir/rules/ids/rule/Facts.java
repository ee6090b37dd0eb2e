package io.weir.rules.ids.rule;

import io.weir.traffic.app.AppProtocol;
import io.weir.traffic.packet.PacketHeader;
import io.weir.traffic.packet.Route;
import org.jspecify.annotations.Nullable;

/** What a rule can ask about the packet and the flow at hand, apart from their bytes. */
public interface Facts {

  /** From the sender of what is being inspected to its receiver. */
  Route route();

  /** Null where no packet is at hand, as at the end of a flow. */
  @Nullable PacketHeader packet();

  /** That of the packet. */
  int payloadLength();

  boolean isEstablished();

  AppProtocol protocol();

  /** How far a side's sequence numbers have gone; -1 outside TCP. */
  long streamSize(boolean toServer);

  FlowVariables bits();

  FlowVariables counters();

  /** Leaves the rest of the flow uninspected. */
  void bypass();
}
