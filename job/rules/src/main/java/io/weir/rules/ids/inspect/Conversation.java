package io.weir.rules.ids.inspect;

import io.weir.engine.codec.FormatException;
import io.weir.engine.codec.Input;
import io.weir.engine.codec.Output;
import io.weir.rules.ids.rule.FlowVariables;
import io.weir.traffic.app.AppProtocol;
import io.weir.traffic.flow.Session;
import io.weir.traffic.packet.Route;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** All that the rules remember of one session. It names no segment, so it fits any rule set. */
final class Conversation {
  final Session session;
  final FlowVariables bits = new FlowVariables();
  final FlowVariables counters = new FlowVariables();

  long lastMicros;
  boolean wasEstablished;

  /** Whether the side that did not reveal the application protocol has sent a packet since. */
  boolean protocolIsAnswered;

  /** Whether a {@code pass} or {@code bypass} has ended its inspection. */
  boolean passed;

  /** Whether it is made of records, and of such as have no addresses. */
  boolean ofRecords;

  boolean anonymous;

  private Side client = new Side();
  private Side server = new Side();

  /** One direction, named after its sender. */
  static final class Side {
    StreamWindow window = new StreamWindow();
    boolean hasSent;

    /** The last application protocol that was known when it sent a packet. */
    AppProtocol protocol = AppProtocol.UNKNOWN;

    /** How many bytes of records it has sent. */
    long recordBytes;

    /** These two are worked out again after the state has been stored. */
    Prefilter.@Nullable Standing standing;

    private @Nullable Route route;
  }

  Conversation() {
    session = new Session();
  }

  Conversation(Input in) {
    try {
      session = Session.fromBytes(in.bytes());
    } catch (IllegalArgumentException e) {
      throw new FormatException(String.valueOf(e.getMessage()));
    }
    bits.read(in);
    counters.read(in);
    lastMicros = in.number();
    wasEstablished = in.flag();
    protocolIsAnswered = in.flag();
    passed = in.flag();
    ofRecords = in.flag();
    anonymous = in.flag();
    for (Side side : new Side[] {client, server}) {
      side.window = StreamWindow.read(in);
      side.hasSent = in.flag();
      side.protocol = AppProtocol.valueOf(in.text());
      side.recordBytes = in.number();
    }
  }

  void writeTo(Output out) {
    out.bytes(session.toBytes());
    bits.writeTo(out);
    counters.writeTo(out);
    out.number(lastMicros);
    out.flag(wasEstablished);
    out.flag(protocolIsAnswered);
    out.flag(passed);
    out.flag(ofRecords);
    out.flag(anonymous);
    for (Side side : new Side[] {client, server}) {
      side.window.writeTo(out);
      out.flag(side.hasSent);
      out.text(side.protocol.name());
      out.number(side.recordBytes);
    }
  }

  Side side(boolean toServer) {
    return toServer ? client : server;
  }

  /** From sender to receiver; there must have been a packet. */
  Route route(boolean toServer) {
    Side side = side(toServer);
    if (side.route == null) {
      Route forward = Objects.requireNonNull(session.route());
      side.route = toServer ? forward : forward.reversed();
    }
    return side.route;
  }

  /** For when the client turns out to be the server: what has come is inspected anew as such. */
  void swapSides() {
    Side former = client;
    client = server;
    server = former;
    for (Side side : new Side[] {client, server}) {
      side.window.inspector = 0;
      side.standing = null;
    }
  }
}
