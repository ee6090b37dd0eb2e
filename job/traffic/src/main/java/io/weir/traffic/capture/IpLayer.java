package io.weir.traffic.capture;

import static io.weir.traffic.bytes.Bytes.u16;
import static io.weir.traffic.bytes.Bytes.u8;

import io.weir.traffic.bytes.Bytes;
import io.weir.traffic.packet.PacketHeader;
import io.weir.traffic.packet.Route;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Decodes IP and transport headers. Checksums are not looked at. */
final class IpLayer {
  private static final int MOST_NESTED = 8;
  private static final int FRAGMENT_HEADER = 44;

  private final FlowIndex<?> flows;
  private final Consumer<Omission> omit;
  private final LinkLayer link;
  private final Tunnels tunnels;
  private final Fragments fragments;
  private int depth;
  private long packets;

  /** The packet in hand that was put together from fragments. */
  private byte[] reassembled = Bytes.NONE;

  IpLayer(FlowIndex<?> flows, Consumer<Omission> omit) {
    this.flows = flows;
    this.omit = omit;
    link = new LinkLayer(this, omit);
    tunnels = new Tunnels(link, omit);
    fragments = new Fragments(omit);
  }

  /** False for an unknown link type. */
  boolean frame(int linkType, byte[] data, int at, int end) {
    return link.frame(linkType, data, at, end);
  }

  void abandonFragments() {
    fragments.abandonAll();
  }

  /** Decodes an IP packet, of which there is at least a byte. */
  void packet(byte[] data, int at, int end) {
    int version = u8(data, at) >>> 4;
    if (depth++ >= MOST_NESTED) {
      omit.accept(Omission.TOO_MANY_LAYERS);
    } else if (version == 4 && end - at >= 20) {
      v4(data, at, end);
    } else if (version == 6 && end - at >= 40) {
      v6(data, at, end);
    } else {
      omit.accept(Omission.MALFORMED_IP);
    }
    depth--;
  }

  private void v4(byte[] data, int ip, int captured) {
    int body = ip + (data[ip] & 0xf) * 4;
    int claimed = u16(data, ip + 2);
    int end = claimed == 0 ? captured : endOf(ip + claimed, captured);
    int fragment = u16(data, ip + 6) & 0x3fff;
    int protocol = u8(data, ip + 9);
    if (body < ip + 20 || body > end) {
      omit.accept(Omission.MALFORMED_IP);
    } else if (fragment == 0) {
      transport(protocol, data, ip, body, end);
    } else {
      emit(protocol, data, ip, body, body, body, false);
      whole(fragments.addV4(data, ip, body, end, flows.clock()));
    }
  }

  private void v6(byte[] data, int ip, int captured) {
    int claimed = u16(data, ip + 4);
    int nextAt = ip + 6;
    int at = ip + 40;
    boolean isUnsized = claimed == 0 && (data[nextAt] == 0 || data[nextAt] == Route.TCP);
    int end = isUnsized ? captured : endOf(at + claimed, captured);
    for (int type = u8(data, nextAt); isExtension(type); type = u8(data, nextAt)) {
      int next = at + 8 > end ? end + 1 : at + PacketHeader.extensionLength(type, data, at);
      if (next > end || next - ip > 0xffff) {
        omit.accept(Omission.MALFORMED_IP);
        return;
      } else if (type == FRAGMENT_HEADER && (u16(data, at + 2) & 0xfff9) != 0) {
        emit(u8(data, at), data, ip, next, next, next, false);
        whole(fragments.addV6(data, ip, nextAt, at, end, flows.clock()));
        return;
      }
      nextAt = at;
      at = next;
    }
    transport(u8(data, nextAt), data, ip, at, end);
  }

  private static boolean isExtension(int type) {
    return type == 0 || type == 43 || type == FRAGMENT_HEADER || type == 51 || type == 60;
  }

  /**
   * Drops a frame's padding. A length of 0, as segmentation offload leaves it, is not given here.
   */
  private int endOf(int claimed, int captured) {
    if (claimed > captured) {
      omit.accept(Omission.TRUNCATED_PACKET);
    }
    return Math.min(claimed, captured);
  }

  private void whole(byte @Nullable [] datagram) {
    if (datagram != null) {
      byte[] outer = reassembled;
      reassembled = datagram;
      packet(datagram, 0, datagram.length);
      reassembled = outer;
    }
  }

  private void transport(int protocol, byte[] data, int ip, int at, int end) {
    int size =
        switch (protocol) {
          case Route.TCP -> end - at < 20 ? 20 : u8(data, at + 12) >>> 4 << 2;
          case Route.UDP -> 8;
          case Route.ICMP, Route.ICMP6 -> end - at < 8 ? 4 : 8;
          case Route.SCTP -> 12;
          default -> 0;
        };
    long before = packets;
    if (size > end - at || (protocol == Route.TCP && size < 20)) {
      omit.accept(Omission.MALFORMED_TRANSPORT);
      emit(protocol, data, ip, at, at, end, false);
    } else if (protocol == Route.UDP) {
      int claimed = u16(data, at + 4);
      int stop = claimed < size ? end : Math.min(end, at + claimed);
      tunnels.inUdp(u16(data, at), u16(data, at + 2), data, at + size, stop);
      emit(protocol, data, ip, at, at + size, stop, packets > before);
    } else if (size == 0) {
      tunnels.inIp(protocol, data, at, end);
      emit(protocol, data, ip, at, at, packets > before ? at : end, packets > before);
    } else {
      emit(protocol, data, ip, at, at + size, end, false);
    }
  }

  private void emit(
      int protocol, byte[] data, int ip, int transport, int payload, int end, boolean isTunnel) {
    packets++;
    flows.packet(
        protocol, data, ip, transport, payload, end, isTunnel, ip == 0 && data == reassembled);
  }
}
