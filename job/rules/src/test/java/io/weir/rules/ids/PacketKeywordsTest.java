package io.weir.rules.ids;

import static org.assertj.core.api.Assertions.assertThat;

import io.weir.traffic.bytes.Bytes;
import io.weir.traffic.craft.CaptureBuilder;
import io.weir.traffic.craft.Packets;
import io.weir.traffic.packet.Route;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PacketKeywordsTest {

  /** Ten packets of TCP, six of them the client's; two pings; one IPv6 datagram. */
  private static CaptureBuilder traffic() {
    return Sensor.tcp(
            talk -> talk.client("GET / HTTP/1.0\r\n\r\n").server("HTTP/1.0 200 OK\r\n\r\n"))
        .icmp("10.0.0.5", "198.51.100.1", 8, 0, new byte[4])
        .icmp("10.0.0.5", "198.51.100.1", 8, 0, new byte[4])
        .udp("[2001:db8::1]:1000", "[2001:db8::2]:2000", new byte[1]);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      textBlock =
          """
          1  ¦ flags:S;
          2  ¦ flags:S+;
          2  ¦ flags:S,A;
          4  ¦ flags:*SF;
          8  ¦ flags:!S;
          1  ¦ flags:SA; flow:to_client;
          3  ¦ flags:+0; flow:not_established;
          7  ¦ flow:established;
          1  ¦ seq:1000; ack:0; window:65535;
          13 ¦ ttl:>=64;
          0  ¦ ttl:10-64;
          12 ¦ id:1; tos:0; fragoffset:0; fragbits:!D;
          2  ¦ itype:8; icode:<1; icmp_id:1; icmp_seq:2; dsize:4;
          1  ¦ ip_proto:udp;
          0  ¦ sameip;
          0  ¦ ipopts:any;
          1  ¦ udp.hdr; content:"|03 e8|"; depth:2;
          2  ¦ icmpv4.hdr; byte_test:1,=,8,0;
          3  ¦ stream_size:server,>,19; flow:to_server; dsize:0;
          2  ¦ app-layer-protocol:http;
          0  ¦ app-layer-protocol:!http; flags:A+;
          2  ¦ alert tcp any any -> any any ()
          1  ¦ alert icmp $HOME_NET any -> 198.51.100.0/24 any ()
          2  ¦ alert icmp $HOME_NET any -> $EXTERNAL_NET any ()
          0  ¦ alert icmp any any -> any 0:65535 ()
          2  ¦ alert tcp 192.0.2.7 80 <> any any ()
          1  ¦ alert tcp any [1024:,!50000] -> 192.0.2.1-192.0.2.9 :80 ()
          0  ¦ alert tcp any any -> [192.0.2.0/24, !192.0.2.7] any ()
          6  ¦ alert tcp any any -> [192.0.2.0/255.255.255.0,![192.0.2.0/29,!192.0.2.7]] any ()
          1  ¦ alert ip ::/0 any -> any any ()
          1  ¦ alert ip !0.0.0.0/0 any -> 2001:db8::/32 2000 ()
          1  ¦ alert ipv6 any any -> any any ()
          3  ¦ alert http any any -> any any (flow:to_server;)
          1  ¦ alert tcp any any -> any 8080 (content:"GET"; service:http;)
          0  ¦ alert tcp any any -> any 8080 (content:"GET"; service:ftp;)
          """)
  void aRuleAlertsOnSoManyPackets(int count, String rule) {
    assertThat(Sensor.sids(traffic(), rule)).hasSize(count);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      textBlock =
          """
          threshold:type limit, track by_src, count 2, seconds 10;     ¦ 1 2 4 6 7
          threshold:type limit, track by_dst, count 2, seconds 10;     ¦ 1 2 6 7
          threshold:type limit, track by_rule, count 1, seconds 99;    ¦ 1
          threshold:type threshold, track by_both, count 2, seconds 10; ¦ 2 5 7
          threshold:type both, track by_flow, count 2, seconds 10;     ¦ 2 7
          threshold:type backoff, track by_flow, count 1, multiplier 2; ¦ 1 2 4 5
          detection_filter:track by_dst, count 3, seconds 10;          ¦ 4 5
          """)
  void aThresholdAdmitsThesePackets(String threshold, String packets) {
    CaptureBuilder capture = new CaptureBuilder();
    for (int packet = 1; packet <= 7; packet++) {
      capture.pause(packet == 6 ? 10 : 0);
      capture.icmp(packet == 4 ? "10.0.0.6" : "10.0.0.5", "192.0.2.7", 8, 0, new byte[0]);
    }
    assertThat(Sensor.scan(capture, "itype:8; " + threshold).alerts)
        .extracting(alert -> String.valueOf(alert.origin().line()))
        .isEqualTo(List.of(packets.split(" ")));
  }

  @Test
  void fragmentsAndThePacketThatTheyMakeAreToldApart() {
    Route route = Packets.route(Sensor.CLIENT, Sensor.SERVER, Route.UDP);
    byte[] whole = Packets.udp(route, Bytes.ascii("some more bytes"));
    CaptureBuilder capture =
        new CaptureBuilder()
            .packet(Packets.fragment(route, whole, 0, 16))
            .packet(Packets.fragment(route, whole, 16, 32));
    assertThat(
            Sensor.sids(
                capture,
                "fragbits:M;",
                "fragoffset:2;",
                "content:\"more\"; flow:only_frag;",
                "content:\"more\"; flow:no_frag;"))
        .containsExactly(1, 2, 3);
  }

  @Test
  void passHidesItsPacketAndDropAlerts() {
    assertThat(
            Sensor.sids(
                traffic(),
                "drop tcp any any -> any any (flags:S+;)",
                "pass tcp any any -> any any (flags:SA;)"))
        .containsExactly(1);
  }

  @Test
  void passOnAFieldHidesTheRestOfItsFlow() {
    assertThat(
            Sensor.sids(
                traffic(),
                "content:\"HTTP/1.0\";",
                "pass http any any -> any any (http.method; content:\"GET\";)",
                "itype:8;"))
        .containsExactly(3, 3);
  }
}
