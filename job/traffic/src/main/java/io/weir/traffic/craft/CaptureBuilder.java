package io.weir.traffic.craft;

import io.weir.traffic.packet.Route;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Builds a pcap file. Its packets are a millisecond apart, from 2026-01-05 09:30 UTC.
 *
 * <pre>{@code
 * CaptureBuilder capture = new CaptureBuilder();
 * capture.tcp("10.0.0.5:49152", "192.0.2.7:80").open().client("GET / HTTP/1.0\r\n\r\n").close();
 * capture.udp("10.0.0.5:5000", "192.0.2.53:53", Packets.dnsQuery("example.org"));
 * Files.write(path, capture.toBytes());
 * }</pre>
 */
public final class CaptureBuilder {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private long timeMicros = 1_767_605_400_000_000L;

  /** For Ethernet. */
  public CaptureBuilder() {
    this(1);
  }

  public CaptureBuilder(int linkType) {
    write(0xa1b2c3d4, 0x00040002, 0, 0, 1 << 18, linkType);
  }

  private void write(int... words) {
    ByteBuffer bytes = ByteBuffer.allocate(4 * words.length).order(ByteOrder.LITTLE_ENDIAN);
    Arrays.stream(words).forEach(bytes::putInt);
    out.writeBytes(bytes.array());
  }

  public CaptureBuilder frame(byte[] frame) {
    write(
        (int) (timeMicros / 1_000_000), (int) (timeMicros % 1_000_000), frame.length, frame.length);
    out.writeBytes(frame);
    timeMicros += 1000;
    return this;
  }

  /** Adds an IP packet in an Ethernet frame. */
  public CaptureBuilder packet(byte[] ipPacket) {
    return frame(Packets.ethernet(ipPacket));
  }

  public CaptureBuilder pause(long seconds) {
    timeMicros += seconds * 1_000_000;
    return this;
  }

  public CaptureBuilder udp(String from, String to, byte[] data) {
    return packet(Packets.udp(Packets.route(from, to, Route.UDP), data));
  }

  public CaptureBuilder icmp(String from, String to, int type, int code, byte[] data) {
    Route route = Packets.route(from, to, from.contains(":") ? Route.ICMP6 : Route.ICMP);
    return packet(Packets.icmp(route, type, code, data));
  }

  /** A connection of which no packet has been added yet. */
  public Conversation tcp(String client, String server) {
    return new Conversation(this, Packets.route(client, server, Route.TCP));
  }

  public byte[] toBytes() {
    return out.toByteArray();
  }
}
