package io.weir.rules.ids.inspect;

import io.weir.rules.ids.rule.Buffer;
import io.weir.rules.ids.rule.Facts;
import io.weir.rules.ids.rule.FlowVariables;
import io.weir.rules.ids.rule.View;
import io.weir.traffic.app.AppProtocol;
import io.weir.traffic.app.Field;
import io.weir.traffic.app.Transaction;
import io.weir.traffic.bytes.Slice;
import io.weir.traffic.packet.PacketHeader;
import io.weir.traffic.packet.Route;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What rules are being decided on: a direction of a flow, and its buffers. One for each thread. */
final class Scene implements Facts {
  Conversation flow = new Conversation();
  boolean toServer;

  /** The packet at hand, its direction and its payload. */
  private @Nullable PacketHeader packet;

  private boolean packetToServer;
  private Slice payload = Slice.EMPTY;

  private boolean established;
  private AppProtocol protocol = AppProtocol.UNKNOWN;
  private @Nullable Transaction transaction;

  /** The views that have been worked out for the transaction, and their values. */
  private final List<View> views = new ArrayList<>();

  private final List<List<Slice>> values = new ArrayList<>();

  private final Runnable onGivingUp;

  /** The argument is told of each transform that takes too many steps. */
  Scene(Runnable onGivingUp) {
    this.onGivingUp = onGivingUp;
  }

  void enter(Conversation next, @Nullable PacketHeader header, boolean fromClient, Slice bytes) {
    flow = next;
    packet = header;
    packetToServer = fromClient;
    payload = bytes;
  }

  void showPacket() {
    show(packetToServer, flow.session.isEstablished(), flow.session.protocol(), null);
  }

  /** A stream may be decided after its connection has closed or changed its protocol. */
  void showStream(boolean fromClient) {
    AppProtocol then = flow.side(fromClient).window.protocol;
    boolean known = then != AppProtocol.UNKNOWN && then != AppProtocol.OTHER;
    show(fromClient, flow.wasEstablished, known ? then : flow.session.protocol(), null);
  }

  void showTransaction(boolean fromClient, Transaction shown) {
    show(fromClient, flow.wasEstablished, shown.protocol(), shown);
  }

  private void show(boolean fromClient, boolean open, AppProtocol app, @Nullable Transaction of) {
    toServer = fromClient;
    established = open;
    protocol = app;
    transaction = of;
    if (!views.isEmpty()) {
      views.clear();
      values.clear();
    }
  }

  Slice payload() {
    return payload;
  }

  /** The route that headers are held against, if the flow has a real one. */
  @Nullable Route knownRoute() {
    return flow.anonymous ? null : route();
  }

  /** The values of a view; in a transaction, the payload is the raw bytes of its message. */
  List<Slice> values(View view) {
    for (int i = 0; i < views.size(); i++) {
      if (views.get(i).equals(view)) {
        return values.get(i);
      }
    }
    List<Slice> found =
        view.isPlain()
            ? valuesOf(view.buffer())
            : view.apply(values(View.of(view.buffer())), onGivingUp);
    views.add(view);
    values.add(found);
    return found;
  }

  private List<Slice> valuesOf(Buffer buffer) {
    Field field = buffer.field();
    if (field != null) {
      boolean sender = buffer.isSent(toServer) == toServer;
      return transaction != null && (transaction.ready(sender) & field.bit()) != 0
          ? transaction.values(field, sender)
          : List.of();
    } else if (buffer == Buffer.PAYLOAD && route().isTcp()) {
      return flow.side(toServer).window.messageBytes();
    }
    Slice value = buffer == Buffer.PAYLOAD ? payload : header(buffer);
    return value.length() == 0 ? List.of() : List.of(value);
  }

  private Slice header(Buffer buffer) {
    PacketHeader header = packet();
    if (header == null) {
      return Slice.EMPTY;
    }
    Route route = header.route();
    boolean isV6 = route.source().isV6();
    boolean present =
        switch (buffer) {
          case IPV4_HEADER -> !isV6;
          case IPV6_HEADER -> isV6;
          case TCP_HEADER -> route.isTcp();
          case UDP_HEADER -> route.isUdp();
          case ICMPV4_HEADER -> route.isIcmp() && !isV6;
          case ICMPV6_HEADER -> route.isIcmp() && isV6;
          default -> false;
        };
    boolean isIp = buffer == Buffer.IPV4_HEADER || buffer == Buffer.IPV6_HEADER;
    return !present ? Slice.EMPTY : isIp ? header.ipHeader() : header.transportHeader();
  }

  @Override
  public Route route() {
    return packet != null && packetToServer == toServer ? packet.route() : flow.route(toServer);
  }

  @Override
  public @Nullable PacketHeader packet() {
    return packetToServer == toServer ? packet : null;
  }

  @Override
  public int payloadLength() {
    return payload.length();
  }

  @Override
  public boolean isEstablished() {
    return established;
  }

  @Override
  public AppProtocol protocol() {
    return protocol;
  }

  @Override
  public long streamSize(boolean fromClient) {
    return flow.session.streamSize(fromClient);
  }

  @Override
  public FlowVariables bits() {
    return flow.bits;
  }

  @Override
  public FlowVariables counters() {
    return flow.counters;
  }

  @Override
  public void bypass() {
    flow.passed = true;
  }
}
