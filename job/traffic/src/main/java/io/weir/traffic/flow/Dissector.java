package io.weir.traffic.flow;

import io.weir.traffic.app.Progress;
import io.weir.traffic.packet.PacketHeader;
import java.util.List;
import java.util.function.Consumer;

/** Applies packets to sessions; one for each thread. Its results hold until the next call. */
public final class Dissector {

  /** The consumer is told the name of each limit that is reached. */
  public Dissector(TrafficLimits limits, Consumer<String> onLimit) {}

  /** Applies a packet, after the caller has asked {@link Session#isOverAt}. */
  public void accept(
      Session session, PacketHeader header, long timeMicros, byte[] data, int offset, int length) {
    throw new UnsupportedOperationException();
  }

  /** Ends a session: gives what waited behind gaps, and makes begun transactions ready. */
  public void end(Session session) {
    throw new UnsupportedOperationException();
  }

  /** The packet's direction. */
  public boolean toServer() {
    throw new UnsupportedOperationException();
  }

  /** Whether reassembly took the packet's payload, now or as an earlier copy. */
  public boolean isInStream() {
    throw new UnsupportedOperationException();
  }

  /** What came into order, in either direction. */
  public List<StreamPiece> pieces() {
    throw new UnsupportedOperationException();
  }

  /** The transactions that moved on, in either direction. */
  public List<Progress> progress() {
    throw new UnsupportedOperationException();
  }
}
