package io.weir.traffic;

import static io.weir.traffic.bytes.Bytes.ascii;
import static io.weir.traffic.craft.Packets.ethernet;
import static io.weir.traffic.craft.Packets.hex;
import static io.weir.traffic.craft.Packets.join;

import io.weir.traffic.craft.Packets;
import io.weir.traffic.packet.Route;
import java.util.List;

/** One UDP packet in every link layer and tunnel. */
public final class Encapsulations {
  public static final String SEEN = "10.0.0.5:1000>192.0.2.7:2000 inner";
  public static final byte[] INNER =
      Packets.udp(Packets.route("10.0.0.5:1000", "192.0.2.7:2000", Route.UDP), ascii("inner"));

  private static final String MACS = "020000000002 020000000001";
  private static final String SNAP = "aaaa03 000000 0800";

  /** A frame whose innermost packet is {@link #INNER}. */
  public record Sample(String name, int linkType, byte[] frame) {
    @Override
    public String toString() {
      return name;
    }
  }

  private Encapsulations() {}

  public static List<Sample> all() {
    String wifi = "0801 0000" + MACS + "020000000003 0000" + SNAP;
    return List.of(
        new Sample("padded Ethernet", 1, join(ethernet(INNER), new byte[20])),
        link("VLAN", 1, MACS + "8100 0001 0800"),
        link("QinQ", 1, MACS + "88a8 0001 8100 0002 0800"),
        link("MPLS", 1, MACS + "8847 00001040 00002140"),
        link("Ethernet over MPLS", 1, MACS + "8847 00002140 00000000" + MACS + "0800"),
        link("PPPoE", 1, MACS + "8864 1100 0001 0023 0021"),
        link("SNAP", 1, MACS + "0029" + SNAP),
        link("Linux cooked", 113, "0000 0001 0006 0200000000010000 0800"),
        link("Linux cooked v2", 276, "0800 0000 00000001 0001 00 06 0200000000010000"),
        link("loopback", 0, "02000000"),
        link("OpenBSD loopback", 108, "00000002"),
        link("raw IP", 101, ""),
        link("raw IPv4", 228, ""),
        link("PPP", 9, "ff03 0021"),
        link("Cisco HDLC", 104, "0f00 0800"),
        link("NFLOG", 239, "02000000 0800 0100 08000000 2500 0900"),
        link("802.11", 105, wifi),
        link("radiotap", 127, "0000 0800 00000000" + wifi),
        inIp("IPv4 in IPv4", "1.1.1.1", "2.2.2.2", 4, ""),
        inIp("IPv4 in IPv6", "::1", "::2", 4, ""),
        inIp("GRE", "1.1.1.1", "2.2.2.2", 47, "0000 0800"),
        inIp(
            "GRE with options",
            "::1",
            "::2",
            47,
            "b000 6558 00000000 00000001 00000002" + MACS + "0800"),
        inIp("ERSPAN I", "1.1.1.1", "2.2.2.2", 47, "0000 88be" + MACS + "0800"),
        inIp(
            "ERSPAN II",
            "1.1.1.1",
            "2.2.2.2",
            47,
            "1000 88be 00000001 1000000100000000" + MACS + "0800"),
        inIp(
            "ERSPAN III",
            "1.1.1.1",
            "2.2.2.2",
            47,
            "0000 22eb 200000010000000000000001 0000000000000000" + MACS + "0800"),
        inUdp("VXLAN", 4789, "08000000 00000100" + MACS + "0800"),
        inUdp("Geneve", 6081, "0100 6558 00000100 01020300" + MACS + "0800"),
        inUdp("GTP-U", 2152, "34ff 0029 00000001 0000 00 85 01000000"));
  }

  private static Sample link(String name, int linkType, String header) {
    return new Sample(name, linkType, join(hex(header), INNER));
  }

  private static Sample inIp(String name, String from, String to, int protocol, String header) {
    Route route = Packets.route(from, to, protocol);
    return new Sample(name, 1, ethernet(Packets.ip(route, join(hex(header), INNER))));
  }

  private static Sample inUdp(String name, int port, String header) {
    Route route = Packets.route("1.1.1.1:40000", "2.2.2.2:" + port, Route.UDP);
    return new Sample(name, 1, ethernet(Packets.udp(route, join(hex(header), INNER))));
  }
}
