package io.weir.rules.ids.inspect;

import io.weir.rules.model.Direction;
import io.weir.rules.model.Endpoints;
import io.weir.rules.model.Payload;
import io.weir.traffic.bytes.Bytes;
import io.weir.traffic.flow.Dissector;
import io.weir.traffic.packet.Address;
import io.weir.traffic.packet.PacketHeader;
import io.weir.traffic.packet.Route;
import org.jspecify.annotations.Nullable;

/** Lets the records of a stream stand in for the packets of a connection. */
final class Records {
  /** For records without addresses; the ports are such as no protocol is guessed by. */
  private static final Route STAND_IN = new Route(Address.v4(1), 0, Address.v4(2), 0, Route.TCP);

  private Records() {}

  /** Begins a session for a flow's first record. */
  static Conversation open(Payload record, Dissector dissector) {
    Conversation flow = new Conversation();
    Route given = routeOf(record.endpoints());
    flow.ofRecords = true;

    flow.anonymous = given == null;
    Route route =
        given == null
            ? STAND_IN
            : record.direction() == Direction.TO_SERVER ? given : given.reversed();
    PacketHeader[] opening = {
      PacketHeader.of(route, 0, 0, PacketHeader.SYN),
      PacketHeader.of(route.reversed(), 0, 1, PacketHeader.SYN | PacketHeader.ACK),
      PacketHeader.of(route, 1, 1, PacketHeader.ACK)
    };
    for (int i = 0; i < (route.isTcp() ? opening.length : 1); i++) {
      dissector.accept(flow.session, opening[i], record.timeMicros(), Bytes.NONE, 0, 0);
    }
    return flow;
  }

  /** The header that a record would have had as the next packet of its direction. */
  static PacketHeader headerOf(Payload record, Conversation flow) {
    boolean toServer = record.direction() == Direction.TO_SERVER;
    Conversation.Side sender = flow.side(toServer);
    long sequence = Integer.toUnsignedLong((int) (sender.recordBytes + 1));
    long acknowledged = Integer.toUnsignedLong((int) (flow.side(!toServer).recordBytes + 1));
    sender.recordBytes += record.length();
    return PacketHeader.of(
        flow.route(toServer), sequence, acknowledged, PacketHeader.PSH | PacketHeader.ACK);
  }

  private static @Nullable Route routeOf(@Nullable Endpoints ends) {
    Address source = ends == null ? null : Address.parse(ends.sourceIp());
    Address destination = ends == null ? null : Address.parse(ends.destinationIp());
    if (ends == null || source == null || destination == null) {
      return null;
    }
    int protocol = ends.protocol() < 0 ? Route.TCP : ends.protocol();
    int least = protocol == Route.TCP || protocol == Route.UDP ? 0 : -1;
    return new Route(
        source,
        Math.max(least, ends.sourcePort()),
        destination,
        Math.max(least, ends.destinationPort()),
        protocol);
  }
}
