package io.weir.rules.model;

import io.weir.traffic.packet.Route;

/**
 * The sender and the receiver of a payload.
 *
 * @param sourcePort -1 where the protocol has no ports, and so for {@code destinationPort}
 * @param protocol the IP protocol number, or -1 where it is not known
 */
public record Endpoints(
    String sourceIp, int sourcePort, String destinationIp, int destinationPort, int protocol) {

  public static Endpoints of(Route route) {
    return new Endpoints(
        route.source().toString(),
        route.sourcePort(),
        route.destination().toString(),
        route.destinationPort(),
        route.protocol());
  }

  /** The same endpoints as a payload in the other direction has them. */
  public Endpoints reversed() {
    return new Endpoints(destinationIp, destinationPort, sourceIp, sourcePort, protocol);
  }
}
