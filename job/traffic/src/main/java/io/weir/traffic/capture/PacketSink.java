package io.weir.traffic.capture;

import io.weir.traffic.packet.PacketHeader;
import io.weir.traffic.packet.Route;

/**
 * Takes the packets of a capture.
 *
 * @param <T> what the sink wants to have at hand for each direction of a flow
 */
public interface PacketSink<T> {

  /** Called once for each flow, so that packets need no text to be built. */
  T label(String communityId, Route route);

  /** The label of the other direction. */
  T reversed(T label);

  /** The payload's array is never overwritten. */
  void packet(T label, PacketHeader header, byte[] data, int offset, int length);

  /** A flow is over; the time is that of its last packet. */
  void end(T label, long timeMicros);
}
