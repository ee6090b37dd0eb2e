package io.weir.traffic.packet;

import static io.weir.traffic.bytes.Bytes.u16;
import static io.weir.traffic.bytes.Bytes.u8;

import io.weir.traffic.bytes.Bytes;
import io.weir.traffic.bytes.Slice;

/**
 * The headers of one IP packet. What every packet needs is decoded; the rest is read from the bytes
 * when asked for, and is -1 where the packet has no such field or a sensor left the bytes out.
 *
 * @param sequence of TCP, unsigned, as is {@code acknowledgement}; otherwise 0
 * @param flags of TCP, as on the wire; otherwise 0
 * @param bytes holds the IP header at {@code offset}, and then the transport header
 * @param ipLength of the IP header with its options or extension headers; 0 without bytes
 * @param length of both headers
 * @param isTunnel whether the payload is another packet, which is inspected on its own as well
 * @param isReassembled whether the packet was put together from fragments
 */
public record PacketHeader(
    Route route,
    long sequence,
    long acknowledgement,
    int flags,
    byte[] bytes,
    int offset,
    int ipLength,
    int length,
    boolean isTunnel,
    boolean isReassembled) {
  public static final int FIN = 1;
  public static final int SYN = 2;
  public static final int RST = 4;
  public static final int PSH = 8;
  public static final int ACK = 16;
  public static final int URG = 32;

  /** A header of which a sensor gives only the route and what reassembly needs. */
  public static PacketHeader of(Route route, long sequence, long acknowledgement, int flags) {
    return new PacketHeader(
        route, sequence, acknowledgement, flags, Bytes.NONE, 0, 0, 0, false, false);
  }

  /** Whether any of these TCP flags is set. */
  public boolean has(int someFlags) {
    return (flags & someFlags) != 0;
  }

  public Slice ipHeader() {
    return new Slice(bytes, offset, ipLength);
  }

  /** Of TCP with its options, UDP, SCTP or ICMP; empty for other protocols and for fragments. */
  public Slice transportHeader() {
    return new Slice(bytes, offset + ipLength, length - ipLength);
  }

  /** The time to live, or IPv6's hop limit. */
  public int ttl() {
    return ipLength < 20 ? -1 : u8(bytes, offset + (isV4() ? 8 : 7));
  }

  /** IPv4's type of service. */
  public int tos() {
    return isV4() ? u8(bytes, offset + 1) : -1;
  }

  /** IPv4's identification. */
  public int ipId() {
    return isV4() ? u16(bytes, offset + 4) : -1;
  }

  /** IPv4's flags: reserved 4, don't fragment 2, more fragments 1. */
  public int fragmentBits() {
    return isV4() ? u8(bytes, offset + 6) >>> 5 : -1;
  }

  /** In bytes. For IPv6, -1 unless this is a fragment. */
  public int fragmentOffset() {
    if (isV4()) {
      return (u16(bytes, offset + 6) & 0x1fff) * 8;
    }
    return isFragment() && ipLength >= 48 ? u16(bytes, offset + ipLength - 6) & ~7 : -1;
  }

  /** Whether this is one fragment. It has no payload: that comes with the whole packet. */
  public boolean isFragment() {
    if (isV4()) {
      return (u16(bytes, offset + 6) & 0x3fff) != 0;
    }
    int next = ipLength < 48 ? -1 : u8(bytes, offset + 6);
    int at = offset + 40;
    while (next >= 0 && at + 8 < offset + ipLength) {
      int size = extensionLength(next, bytes, at);
      next = u8(bytes, at);
      at += size;
    }
    return next == 44 && at + 8 == offset + ipLength && (u16(bytes, at + 2) & 0xfff9) != 0;
  }

  /** The length of the IPv6 extension header of a type, which has at least 8 bytes at an index. */
  public static int extensionLength(int type, byte[] data, int at) {
    return type == 44 ? 8 : type == 51 ? (u8(data, at + 1) + 2) * 4 : (u8(data, at + 1) + 1) * 8;
  }

  /** Whether IPv4's options have one with this type byte; with -1, whether there is any. */
  public boolean hasIpOption(int type) {
    return isV4() && option(offset + 20, offset + ipLength, type) >= 0;
  }

  public int tcpWindow() {
    return route.isTcp() && length - ipLength >= 20 ? u16(bytes, offset + ipLength + 14) : -1;
  }

  /** TCP's option for the maximum segment size. */
  public int tcpMss() {
    int at = route.isTcp() ? option(offset + ipLength + 20, offset + length, 2) : -1;
    return at >= 0 && at + 4 <= offset + length ? u16(bytes, at + 2) : -1;
  }

  public int icmpType() {
    return hasIcmp(4) ? u8(bytes, offset + ipLength) : -1;
  }

  public int icmpCode() {
    return hasIcmp(4) ? u8(bytes, offset + ipLength + 1) : -1;
  }

  /** The identifier of an echo, or of another ICMP query or its reply. */
  public int icmpId() {
    return isIcmpQuery() ? u16(bytes, offset + ipLength + 4) : -1;
  }

  public int icmpSequence() {
    return isIcmpQuery() ? u16(bytes, offset + ipLength + 6) : -1;
  }

  private boolean isIcmpQuery() {
    int type = hasIcmp(8) ? icmpType() : -1;
    return isV4()
        ? type == 0 || type == 8 || (type >= 13 && type <= 18)
        : type == 128 || type == 129;
  }

  private boolean hasIcmp(int least) {
    return route.isIcmp() && length - ipLength >= least;
  }

  private boolean isV4() {
    return ipLength >= 20 && !route.source().isV6();
  }

  /** Finds an option in a list as IPv4 and TCP both write them. */
  private int option(int from, int to, int wanted) {
    for (int at = from; at < to; ) {
      int type = u8(bytes, at);
      if (type == wanted || wanted < 0) {
        return at;
      } else if (type == 0 || (type > 1 && (at + 1 == to || u8(bytes, at + 1) < 2))) {
        break;
      }
      at += type == 1 ? 1 : u8(bytes, at + 1);
    }
    return -1;
  }
}
