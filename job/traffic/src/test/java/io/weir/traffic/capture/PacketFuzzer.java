package io.weir.traffic.capture;

import static io.weir.traffic.bytes.Bytes.ascii;
import static io.weir.traffic.bytes.Bytes.u16;
import static io.weir.traffic.bytes.Bytes.u8;

import io.weir.traffic.Dialogues;
import io.weir.traffic.Encapsulations;
import io.weir.traffic.Seeds;
import io.weir.traffic.Sightings;
import io.weir.traffic.bytes.Buffer;
import io.weir.traffic.bytes.Bytes;
import io.weir.traffic.bytes.Slice;
import io.weir.traffic.craft.CaptureBuilder;
import io.weir.traffic.craft.Packets;
import io.weir.traffic.flow.TrafficLimits;
import io.weir.traffic.packet.PacketHeader;
import io.weir.traffic.packet.Route;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Takes two bytes for a link type, and the rest for frames, each after a byte for its length. */
public final class PacketFuzzer {
  private PacketFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    CaptureBuilder capture = new CaptureBuilder(input.length < 2 ? 1 : u16(input, 0));
    for (int at = 2; at < input.length; at += 1 + u8(input, at)) {
      capture.frame(
          Arrays.copyOfRange(input, at + 1, Math.min(input.length, at + 1 + u8(input, at))));
    }
    Sightings stored = Sightings.of(capture);
    Sightings kept = new Sightings(capture.toBytes(), TrafficLimits.DEFAULTS, 0);
    if (!stored.outcome().equals(kept.outcome()) || !stored.states.equals(kept.states)) {
      throw new AssertionError(
          "storing a session changed " + kept.outcome() + " to " + stored.outcome());
    }
    for (PacketHeader header : kept.headers) {
      header.fragmentOffset();
      header.hasIpOption(7);
      header.tcpMss();
      header.icmpSequence();
    }
  }

  public static List<byte[]> seeds() {
    List<byte[]> seeds = new ArrayList<>();
    Encapsulations.all().forEach(sample -> seeds.add(seed(sample.linkType(), sample.frame())));
    for (String host : List.of("10.0.0.%d:53", "[::%d]:53")) {
      Route route = Packets.route(host.formatted(1), host.formatted(2), Route.UDP);
      byte[] query = Packets.udp(route, Packets.dnsQuery("a.example"));
      seeds.add(
          seed(
              101,
              query,
              Packets.fragment(route, query, 16, 64),
              Packets.fragment(route, query, 0, 16)));
    }
    Route tcp = Packets.route("10.0.0.1:1", "10.0.0.2:2", Route.TCP);
    seeds.add(
        seed(
            101,
            Packets.tcp(tcp, 0, 0, PacketHeader.SYN, ascii("GE")),
            Packets.tcp(tcp.reversed(), 0, 3, PacketHeader.SYN | PacketHeader.ACK, Bytes.NONE),
            Packets.tcp(tcp, 7, 1, PacketHeader.ACK, ascii("HTTP/1.1\n\n")),
            Packets.tcp(tcp, 3, 1, PacketHeader.ACK, ascii("T / H")),
            Packets.tcp(
                tcp.reversed(), 1, 17, PacketHeader.ACK | PacketHeader.FIN, ascii(Dialogues.OK))));
    return seeds;
  }

  private static byte[] seed(int linkType, byte[]... frames) {
    Buffer out = new Buffer().append(linkType >> 8).append(linkType);
    Arrays.stream(frames).forEach(frame -> out.append(Slice.of(Packets.vector(1, frame))));
    return out.slice().toArray();
  }

  /** Writes the seeds into a folder. */
  public static void main(String[] arguments) throws IOException {
    Seeds.write(seeds(), Path.of(arguments[0]));
  }
}
