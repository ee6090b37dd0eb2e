package io.weir.traffic.packet;

/**
 * Who sends to whom. The packets of one direction of a capture's flow share one instance.
 *
 * @param sourcePort -1 where there are no ports, as in ICMP or a fragment; so too the other port
 * @param protocol the IP protocol number, after any IPv6 extension headers
 */
public record Route(
    Address source, int sourcePort, Address destination, int destinationPort, int protocol) {
  public static final int ICMP = 1;
  public static final int TCP = 6;
  public static final int UDP = 17;
  public static final int ICMP6 = 58;
  public static final int SCTP = 132;

  public Route reversed() {
    return new Route(destination, destinationPort, source, sourcePort, protocol);
  }

  public boolean isTcp() {
    return protocol == TCP && sourcePort >= 0;
  }

  public boolean isUdp() {
    return protocol == UDP && sourcePort >= 0;
  }

  /** Whether this is ICMP in IPv4, or ICMPv6 in IPv6. */
  public boolean isIcmp() {
    return protocol == (source.isV6() ? ICMP6 : ICMP);
  }
}
