package io.weir.traffic.capture;

import static io.weir.traffic.Encapsulations.INNER;
import static io.weir.traffic.bytes.Bytes.ascii;
import static io.weir.traffic.craft.Packets.fragment;
import static io.weir.traffic.craft.Packets.hex;
import static io.weir.traffic.craft.Packets.join;
import static io.weir.traffic.craft.Packets.route;
import static org.assertj.core.api.Assertions.assertThat;

import io.weir.traffic.Encapsulations;
import io.weir.traffic.Sightings;
import io.weir.traffic.bytes.Bytes;
import io.weir.traffic.craft.CaptureBuilder;
import io.weir.traffic.craft.Packets;
import io.weir.traffic.packet.PacketHeader;
import io.weir.traffic.packet.Route;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class PacketDecodingTest {
  @ParameterizedTest
  @MethodSource("io.weir.traffic.Encapsulations#all")
  void innermostPacketIsFound(Encapsulations.Sample sample) {
    Sightings seen = Sightings.of(new CaptureBuilder(sample.linkType()).frame(sample.frame()));
    assertThat(seen.packets.get(0)).isEqualTo(Encapsulations.SEEN);
    assertThat(seen.headers.stream().skip(1)).allMatch(PacketHeader::isTunnel);
    assertThat(seen.reader.omissions()).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("io.weir.traffic.Encapsulations#all")
  void frameCutAnywhereWithinItsPacketIsCounted(Encapsulations.Sample sample) {
    int end = Bytes.indexOf(sample.frame(), 0, sample.frame().length, INNER) + INNER.length;
    for (int length = 0; length < end; length++) {
      byte[] cut = Arrays.copyOf(sample.frame(), length);
      assertThat(Sightings.of(new CaptureBuilder(sample.linkType()).frame(cut)).reader.omissions())
          .isNotEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({"10.0.0.5:1,192.0.2.7:2", "[2001:db8::5]:1,[2001:db8::7]:2"})
  void fragmentsAreJoinedInAnyOrder(String from, String to) {
    Route route = route(from, to, Route.UDP);
    String text = "0123456789".repeat(10);
    byte[] whole = Packets.udp(route, ascii(text));
    for (int seed = 0; seed < 20; seed++) {
      List<Integer> starts = new ArrayList<>(List.of(0, 24, 48, 72, 96));
      Collections.shuffle(starts, new Random(seed));
      CaptureBuilder capture = new CaptureBuilder();
      starts.forEach(at -> capture.packet(fragment(route, whole, at, at + 24)));
      Sightings seen = Sightings.of(capture);
      assertThat(seen.headers.subList(0, 5)).allMatch(PacketHeader::isFragment);
      assertThat(seen.headers.subList(0, 5)).map(PacketHeader::fragmentOffset).isEqualTo(starts);
      assertThat(seen.headers.get(5).isFragment()).isFalse();
      assertThat(seen.headers)
          .filteredOn(PacketHeader::isReassembled)
          .containsExactly(seen.headers.get(5));
      assertThat(seen.headers.get(5).route()).isEqualTo(route);
      assertThat(seen.packets.get(5)).endsWith(" " + text);
    }
  }

  @Test
  void overlappingFragmentThatBeginsFirstWins() {
    Route route = route("10.0.0.5:1", "192.0.2.7:2", Route.UDP);
    byte[] a = Packets.udp(route, ascii("a".repeat(24)));
    byte[] b = Packets.udp(route, ascii("b".repeat(24)));
    CaptureBuilder capture = new CaptureBuilder().packet(fragment(route, a, 16, 32));
    capture
        .packet(fragment(route, b, 8, 24))
        .packet(fragment(route, a, 8, 24))
        .packet(fragment(route, a, 0, 8));
    assertThat(Sightings.of(capture).packets.get(4)).endsWith(" " + "b".repeat(16) + "a".repeat(8));
  }

  @Test
  void fragmentsThatComeTooLateAreCounted() {
    Route route = route("10.0.0.5:1000", "192.0.2.7:2000", Route.UDP);
    CaptureBuilder capture = new CaptureBuilder().packet(fragment(route, INNER, 0, 8)).pause(62);
    Sightings seen = Sightings.of(capture.packet(fragment(route, INNER, 8, 16)));
    assertThat(seen.reader.omissions()).containsExactly(Map.entry("incomplete_datagram", 2L));
  }

  @Test
  void memoryForFragmentsIsBounded() {
    List<Omission> omitted = new ArrayList<>();
    Fragments fragments = new Fragments(omitted::add);
    Route route = route("10.0.0.5:1", "192.0.2.7:2", Route.UDP);
    byte[] first = fragment(route, Packets.udp(route, new byte[65_000]), 0, 64_000);
    for (int id = 0; id < 600; id++) {
      fragments.addV4(
          ByteBuffer.wrap(first).putShort(4, (short) id).array(), 0, 20, first.length, 0);
    }
    assertThat(omitted).containsOnly(Omission.FRAGMENT_MEMORY_LIMIT).hasSizeBetween(70, 100);
  }

  @Test
  void extensionHeadersArePassed() {
    byte[] body =
        join(
            hex("3c00 000000000000 1100 000000000000"),
            Arrays.copyOfRange(INNER, 20, INNER.length));
    Sightings seen =
        Sightings.of(new CaptureBuilder().packet(Packets.ip(route("::1", "::2", 0), body)));
    assertThat(seen.packets).containsExactly("::1:1000>::2:2000 inner");
  }

  @Test
  void tunnelsWithoutEndAreCounted() {
    byte[] packet = INNER;
    for (int i = 0; i < 100; i++) {
      packet = Packets.ip(route("1.1.1.1", "2.2.2.2", 4), packet);
    }
    assertThat(Sightings.of(new CaptureBuilder().packet(packet)).reader.omissions())
        .containsOnlyKeys("too_many_layers");
  }

  @Test
  void headerFieldsAreRead() {
    byte[] tcp =
        hex(
            "4610 0030 1234 4000 3f06 0000 0a000005 c0000207 94040000 0001 0002 fffffffe 00000003 6012 0200 0000 0000 020405b4");
    Sightings seen =
        Sightings.of(new CaptureBuilder().packet(tcp).icmp("::1", "::2", 128, 0, ascii("ping")));
    PacketHeader header = seen.headers.get(0);
    assertThat(List.of(header.tos(), header.ipId(), header.fragmentBits(), header.ttl()))
        .containsExactly(0x10, 0x1234, 2, 63);
    assertThat(List.of(header.flags(), header.tcpWindow(), header.tcpMss(), header.icmpType()))
        .containsExactly(0x12, 512, 1460, -1);
    assertThat(header.sequence()).isEqualTo(0xfffffffeL);
    assertThat(List.of(header.hasIpOption(0x94), header.hasIpOption(7)))
        .containsExactly(true, false);
    PacketHeader ping = seen.headers.get(1);
    assertThat(List.of(ping.icmpType(), ping.icmpCode(), ping.icmpId(), ping.icmpSequence()))
        .containsExactly(128, 0, 1, 2);
    assertThat(seen.packets.get(1)).isEqualTo("::1:-1>::2:-1 ping");
  }

  /** The examples that the Community ID specification publishes. */
  @Test
  void flowsAreNamedByCommunityIdInBothDirections() {
    CaptureBuilder capture = new CaptureBuilder();
    capture.tcp("128.232.110.120:34855", "66.35.250.204:80").open();
    capture.udp("192.168.1.52:54585", "8.8.8.8:53", Bytes.NONE);
    capture.icmp("192.168.0.89", "192.168.0.1", 8, 0, Bytes.NONE);
    capture.icmp("192.168.0.1", "192.168.0.89", 0, 0, Bytes.NONE);
    assertThat(Sightings.of(capture).flows.stream().distinct())
        .containsExactly(
            "1:LQU9qZlK+B5F3KDmev6m5PMibrg=",
            "1:d/FP5EW3wiY1vCndhwleRRKHowQ=",
            "1:X0snYXpgwiv9TZtqg64sgzUn6Dk=");
  }

  @Test
  void idleFlowsEndAsCaptureTimePasses() {
    CaptureBuilder capture = new CaptureBuilder();
    for (int i = 1; i <= 500; i++) {
      capture.pause(10).udp("10.0.0.5:" + i, "192.0.2.7:9", Bytes.NONE);
      capture.tcp("10.0.0.5:" + i, "192.0.2.7:9").open().close();
    }
    assertThat(Sightings.of(capture).mostOpenFlows).isBetween(10, 16);
  }

  @Test
  void floodOfFlowsEvictsTheUnansweredFirst() {
    List<String> ended = new ArrayList<>();
    List<Omission> omitted = new ArrayList<>();
    PacketSink<String> sink =
        new PacketSink<>() {
          @Override
          public String label(String communityId, Route route) {
            return "port " + route.sourcePort();
          }

          @Override
          public String reversed(String label) {
            return label;
          }

          @Override
          public void packet(
              String label, PacketHeader header, byte[] data, int offset, int length) {}

          @Override
          public void end(String label, long timeMicros) {
            ended.add(label);
          }
        };
    IpLayer ip = new IpLayer(new FlowIndex<>(sink, 2, omitted::add), omitted::add);
    for (int port = 1; port <= 4; port++) {
      int flags = port == 1 ? PacketHeader.ACK : PacketHeader.SYN;
      byte[] packet =
          Packets.tcp(route("10.0.0.5:" + port, "192.0.2.7:9", Route.TCP), 0, 0, flags, Bytes.NONE);
      ip.packet(packet, 0, packet.length);
    }
    assertThat(ended).containsExactly("port 2", "port 3");
    assertThat(omitted).containsExactly(Omission.OPEN_FLOW_LIMIT, Omission.OPEN_FLOW_LIMIT);
  }
}
