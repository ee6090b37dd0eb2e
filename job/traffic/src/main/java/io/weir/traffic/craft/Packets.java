package io.weir.traffic.craft;

import static io.weir.traffic.bytes.Bytes.ascii;
import static io.weir.traffic.bytes.Bytes.u8;

import io.weir.traffic.bytes.Buffer;
import io.weir.traffic.packet.Address;
import io.weir.traffic.packet.Route;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Objects;

/** Builds IP packets and the frames around them. Checksums are right, for other tools' sake. */
public final class Packets {
  private Packets() {}

  /** A route between two ends like {@code 10.0.0.5:80} or {@code [::1]:53}, or two addresses. */
  public static Route route(String from, String to, int protocol) {
    boolean hasPorts = protocol == Route.TCP || protocol == Route.UDP;
    return new Route(
        address(from, hasPorts),
        port(from, hasPorts),
        address(to, hasPorts),
        port(to, hasPorts),
        protocol);
  }

  private static Address address(String end, boolean hasPort) {
    String host = hasPort ? end.substring(0, end.lastIndexOf(':')) : end;
    return Objects.requireNonNull(Address.parse(host.replace("[", "").replace("]", "")), end);
  }

  private static int port(String end, boolean hasPort) {
    return hasPort ? Integer.parseInt(end.substring(end.lastIndexOf(':') + 1)) : -1;
  }

  public static byte[] tcp(
      Route route, long sequence, long acknowledgement, int flags, byte[] data) {
    ByteBuffer out = withPorts(route, 20 + data.length);
    out.putInt((int) sequence).putInt((int) acknowledgement).putShort((short) (0x5000 | flags));
    return summed(route, out.putShort((short) 0xffff).putInt(0).put(data), 16);
  }

  public static byte[] udp(Route route, byte[] data) {
    ByteBuffer out = withPorts(route, 8 + data.length);
    return summed(route, out.putShort((short) out.capacity()).putShort((short) 0).put(data), 6);
  }

  /** With the identifier 1 and the sequence number 2. */
  public static byte[] icmp(Route route, int type, int code, byte[] data) {
    ByteBuffer out = ByteBuffer.allocate(8 + data.length);
    return summed(route, out.putInt(type << 24 | code << 16).putInt(0x10002).put(data), 2);
  }

  private static ByteBuffer withPorts(Route route, int size) {
    return ByteBuffer.allocate(size).putInt(route.sourcePort() << 16 | route.destinationPort());
  }

  private static byte[] summed(Route route, ByteBuffer segment, int checksumAt) {
    int pseudo =
        route.protocol() == Route.ICMP
            ? 0
            : sum(route.source().toBytes())
                + sum(route.destination().toBytes())
                + route.protocol()
                + segment.capacity();
    byte[] bytes = new byte[segment.capacity()];
    segment.get(0, bytes);
    ByteBuffer.wrap(bytes).putShort(checksumAt, checksum(pseudo + sum(bytes)));
    return ip(route, bytes);
  }

  private static int sum(byte[] bytes) {
    long sum = 0;
    for (int i = 0; i < bytes.length; i++) {
      sum += u8(bytes, i) << (i % 2 == 0 ? 8 : 0);
    }
    return (int) (sum % 0xffff);
  }

  private static short checksum(int sum) {
    return (short) (0xffff - sum % 0xffff);
  }

  /** An IP header of the route's version, with a time to live of 64, and a body. */
  public static byte[] ip(Route route, byte[] body) {
    return ip(route, route.protocol(), 0, body);
  }

  private static byte[] ip(Route route, int protocol, int fragment, byte[] body) {
    boolean isV6 = route.source().isV6();
    ByteBuffer out = ByteBuffer.allocate(isV6 ? 40 : 20);
    if (isV6) {
      out.putInt(6 << 28).putInt(body.length << 16 | protocol << 8 | 64);
    } else {
      out.putInt(0x45000000 | (20 + body.length)).putInt(1 << 16 | fragment);
      out.putInt(64 << 24 | protocol << 16);
    }
    out.put(route.source().toBytes()).put(route.destination().toBytes());
    return join((isV6 ? out : out.putShort(10, checksum(sum(out.array())))).array(), body);
  }

  /** The fragment that holds {@code [from, to)} of a packet's body; {@code from} divides by 8. */
  public static byte[] fragment(Route route, byte[] packet, int from, int to) {
    int header = route.source().isV6() ? 40 : 20;
    int more = header + to < packet.length ? 1 : 0;
    byte[] part = Arrays.copyOfRange(packet, header + from, Math.min(packet.length, header + to));
    if (!route.source().isV6()) {
      return ip(route, route.protocol(), more << 13 | from / 8, part);
    }
    byte[] extension =
        ByteBuffer.allocate(8).putInt(route.protocol() << 24 | from | more).putInt(1).array();
    return ip(route, 44, 0, join(extension, part));
  }

  public static byte[] ethernet(byte[] ipPacket) {
    String type = u8(ipPacket, 0) >>> 4 == 6 ? "86dd" : "0800";
    return join(hex("020000000002 020000000001" + type), ipPacket);
  }

  /** A DNS query for a name's IPv4 address. */
  public static byte[] dnsQuery(String name) {
    Buffer out = Buffer.of(hex("1234 0100 0001 0000 0000 0000"));
    for (String label : name.split("\\.", -1)) {
      out.append(label.length()).append(label);
    }
    return join(out.slice().toArray(), hex("00 0001 0001"));
  }

  /** A TLS 1.2 record with a ClientHello that names a server. */
  public static byte[] clientHello(String serverName) {
    byte[] name = vector(2, vector(2, join(hex("00"), vector(2, ascii(serverName)))));
    byte[] extensions = join(hex("0000"), name, hex("000a 0006 0004 001d 0017 000b 0002 0100"));
    return handshake(
        1, join(hex("0303"), new byte[32], hex("00 0004 c02f c030 0100"), vector(2, extensions)));
  }

  /** A TLS 1.2 record with one handshake message. */
  public static byte[] handshake(int type, byte[] body) {
    return join(hex("160303"), vector(2, join(new byte[] {(byte) type}, vector(3, body))));
  }

  /** Bytes after their length, which takes so many bytes. */
  public static byte[] vector(int lengthSize, byte[] bytes) {
    byte[] length = ByteBuffer.allocate(4).putInt(bytes.length).array();
    return join(Arrays.copyOfRange(length, 4 - lengthSize, 4), bytes);
  }

  /** Spaces are ignored. */
  public static byte[] hex(String digits) {
    return HexFormat.of().parseHex(digits.replace(" ", ""));
  }

  public static byte[] join(byte[]... parts) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Arrays.stream(parts).forEach(out::writeBytes);
    return out.toByteArray();
  }
}
