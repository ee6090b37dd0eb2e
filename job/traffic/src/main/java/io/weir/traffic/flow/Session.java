package io.weir.traffic.flow;

import io.weir.traffic.app.AppProtocol;
import io.weir.traffic.packet.PacketHeader;
import io.weir.traffic.packet.Route;
import org.jspecify.annotations.Nullable;

/** All that is kept of one flow between its packets. Only a {@link Dissector} changes it. */
public final class Session {

  /** Throws {@link IllegalArgumentException} for bytes that are not a session. */
  public static Session fromBytes(byte[] bytes) {
    throw new UnsupportedOperationException();
  }

  /** Versioned; changes nothing. */
  public byte[] toBytes() {
    throw new UnsupportedOperationException();
  }

  /** Whether a packet begins another session: this one has timed out, or its ports are reused. */
  public boolean isOverAt(PacketHeader header, long timeMicros) {
    throw new UnsupportedOperationException();
  }

  /** From the client to the server; null before the first packet. */
  public @Nullable Route route() {
    throw new UnsupportedOperationException();
  }

  public AppProtocol protocol() {
    throw new UnsupportedOperationException();
  }

  /** As {@code flow:established} means it, for the last packet. */
  public boolean isEstablished() {
    throw new UnsupportedOperationException();
  }

  /** Whether TLS or SSH has begun to encrypt, after which payloads are not worth inspecting. */
  public boolean isEncrypted() {
    throw new UnsupportedOperationException();
  }

  /** As {@code stream_size} means it: how far the sequence numbers have gone, the SYN included. */
  public long streamSize(boolean toServer) {
    throw new UnsupportedOperationException();
  }
}
