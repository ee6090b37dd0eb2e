package io.weir.traffic.capture;

import static io.weir.traffic.bytes.Bytes.u16;
import static io.weir.traffic.bytes.Bytes.u8;

import java.util.function.Consumer;

/** Finds the packet inside a tunnel's payload. */
final class Tunnels {
  static final int GRE = 47;

  private static final int VXLAN_PORT = 4789;
  private static final int LINUX_VXLAN_PORT = 8472;
  private static final int GENEVE_PORT = 6081;
  private static final int GRE_PORT = 4754;
  private static final int GTP_PORT = 2152;
  private static final int TEREDO_PORT = 3544;

  private final LinkLayer link;
  private final Consumer<Omission> omit;

  Tunnels(LinkLayer link, Consumer<Omission> omit) {
    this.link = link;
    this.omit = omit;
  }

  /** Decodes the payload of an IP protocol without ports, if it is a tunnel. */
  void inIp(int protocol, byte[] data, int at, int end) {
    switch (protocol) {
      case 4, 41 -> link.typed(LinkLayer.IP, data, at, end);
      case GRE -> gre(data, at, end);
      case 137 -> link.typed(0x8847, data, at, end);
      default -> {}
    }
  }

  /** Any program may use these ports, so a payload that is not a tunnel is no fault. */
  void inUdp(int sourcePort, int port, byte[] data, int at, int end) {
    if (end - at < 8) {
      return;
    }
    if ((port == VXLAN_PORT || port == LINUX_VXLAN_PORT) && (data[at] & 8) != 0) {
      link.typed(LinkLayer.ETHERNET, data, at + 8, end);
    } else if (port == GENEVE_PORT && (data[at] & 0xc0) == 0) {
      link.typed(u16(data, at + 2), data, at + 8 + data[at] * 4, end);
    } else if (port == GRE_PORT) {
      gre(data, at, end);
    } else if (port == GTP_PORT && (data[at] & 0xf0) == 0x30 && data[at + 1] == -1) {
      gtp(data, at, end);
    } else if (port == TEREDO_PORT || sourcePort == TEREDO_PORT) {
      teredo(data, at, end);
    }
  }

  private void gre(byte[] data, int from, int end) {
    if (end - from < 4) {
      omit.accept(Omission.MALFORMED_TUNNEL);
      return;
    }
    int flags = u16(data, from);
    int type = u16(data, from + 2);
    boolean hasSequence = (flags & 0x1000) != 0;
    int at = from + 4 + ((flags & 0xc000) != 0 ? 4 : 0) + ((flags & 0x2000) != 0 ? 4 : 0);
    at += (hasSequence ? 4 : 0) + ((flags & 0x87) == 0x81 ? 4 : 0);
    for (boolean routes = (flags & 0x4000) != 0; routes && at + 4 <= end; ) {
      routes = data[at + 3] != 0;
      at += 4 + u8(data, at + 3);
    }
    if (at == end) {
      return;
    } else if (at > end || (type == 0x22eb && at + 12 > end)) {
      omit.accept(Omission.MALFORMED_TUNNEL);
    } else if (type == 0x88be) {
      // ERSPAN II has a sequence number and a header; ERSPAN I has neither.
      link.typed(LinkLayer.ETHERNET, data, at + (hasSequence ? 8 : 0), end);
    } else if (type == 0x22eb) {
      int inner = (data[at + 10] & 0x7c) == 8 ? LinkLayer.IP : LinkLayer.ETHERNET;
      link.typed(inner, data, at + ((data[at + 11] & 1) != 0 ? 20 : 12), end);
    } else {
      link.typed(type, data, at, end);
    }
  }

  private void gtp(byte[] data, int from, int end) {
    int at = from + ((data[from] & 7) != 0 ? 12 : 8);
    while ((data[from] & 4) != 0 && at < end && data[at - 1] != 0 && data[at] != 0) {
      at += 4 * u8(data, at);
    }
    link.typed(LinkLayer.IP, data, at, end);
  }

  private void teredo(byte[] data, int from, int end) {
    int at = from;
    if (u16(data, at) == 1) {
      at += 13 + u8(data, at + 2) + u8(data, at + 3);
    }
    if (at + 8 <= end && u16(data, at) == 0) {
      at += 8;
    }
    if (at + 40 <= end && u8(data, at) >>> 4 == 6 && at + 40 + u16(data, at + 4) <= end) {
      link.typed(LinkLayer.IP, data, at, end);
    }
  }
}
