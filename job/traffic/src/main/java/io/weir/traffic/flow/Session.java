package io.weir.traffic.flow;

import io.weir.traffic.app.AppProtocol;
import io.weir.traffic.bytes.StateReader;
import io.weir.traffic.bytes.StateWriter;
import io.weir.traffic.packet.Address;
import io.weir.traffic.packet.PacketHeader;
import io.weir.traffic.packet.Route;
import io.weir.traffic.packet.Timeouts;
import org.jspecify.annotations.Nullable;

/** All that is kept of one flow between its packets. Only a {@link Dissector} changes it. */
public final class Session {
  private static final int VERSION = 1;

  /** From the opener, which is the side that was first taken for the client. */
  @Nullable Route opening;

  /** Whether the opener has turned out to be the server. */
  boolean isTurned;

  boolean isAnswered;

  /** Lags a packet behind the application layer, whose last clear bytes are in that packet. */
  boolean isEncrypted;

  /** Whether the last packet did no more than complete the handshake; not stored. */
  boolean isBareAcknowledgement;

  long lastMicros;
  long transactions;
  @Nullable TcpConnection tcp;
  AppLayer app = new AppLayer();

  /** Throws {@link IllegalArgumentException} for bytes that are not a session. */
  public static Session fromBytes(byte[] bytes) {
    StateReader in = new StateReader(bytes, VERSION);
    Session session = new Session();
    if (in.flag()) {
      session.opening =
          new Route(readAddress(in), in.integer(), readAddress(in), in.integer(), in.integer());
    }
    session.isTurned = in.flag();
    session.isAnswered = in.flag();
    session.isEncrypted = in.flag();
    session.lastMicros = in.number();
    session.transactions = in.number();
    session.tcp = in.flag() ? new TcpConnection(in) : null;
    session.app = new AppLayer(in);
    return session;
  }

  private static Address readAddress(StateReader in) {
    return new Address(in.number(), in.number(), in.flag());
  }

  /** Versioned; changes nothing. */
  public byte[] toBytes() {
    StateWriter out = new StateWriter(VERSION).flag(opening != null);
    if (opening != null) {
      write(opening.source(), out).number(opening.sourcePort());
      write(opening.destination(), out).number(opening.destinationPort());
      out.number(opening.protocol());
    }
    out.flag(isTurned).flag(isAnswered).flag(isEncrypted).number(lastMicros).number(transactions);
    out.flag(tcp != null);
    if (tcp != null) {
      tcp.writeTo(out);
    }
    app.writeTo(out);
    return out.finish();
  }

  private static StateWriter write(Address address, StateWriter out) {
    return out.number(address.high()).number(address.low()).flag(address.isV6());
  }

  /** Whether a packet begins another session: this one has timed out, or its ports are reused. */
  public boolean isOverAt(PacketHeader header, long timeMicros) {
    if (opening == null) {
      return false;
    } else if (tcp == null) {
      return timeMicros - lastMicros > (isAnswered ? Timeouts.ANSWERED : Timeouts.UNANSWERED);
    }
    return timeMicros - lastMicros > tcp.timeout()
        || (header.has(PacketHeader.SYN) && tcp.isReusedBy(header, isFromOpener(header.route())));
  }

  boolean isFromOpener(Route route) {
    return opening == null
        || (route.sourcePort() == opening.sourcePort()
            && route.source().low() == opening.source().low()
            && route.source().high() == opening.source().high());
  }

  /** From the client to the server; null before the first packet. */
  public @Nullable Route route() {
    return opening != null && isTurned ? opening.reversed() : opening;
  }

  public AppProtocol protocol() {
    return app.protocol();
  }

  /**
   * As {@code flow:established} means it, for the last packet: a handshake's third is not, unless
   * data comes with it.
   */
  public boolean isEstablished() {
    return tcp == null ? isAnswered : tcp.isEstablished() && !isBareAcknowledgement;
  }

  /** Whether a TCP connection has closed in order, so that no byte can continue its streams. */
  public boolean isComplete() {
    return tcp != null && tcp.isComplete();
  }

  /** Whether TLS or SSH began to encrypt before the last packet; there are then no more pieces. */
  public boolean isEncrypted() {
    return isEncrypted;
  }

  /** As {@code stream_size} means it: how far the sequence numbers have gone, the SYN included. */
  public long streamSize(boolean toServer) {
    return tcp == null ? 0 : tcp.stream(toServer != isTurned).size();
  }
}
