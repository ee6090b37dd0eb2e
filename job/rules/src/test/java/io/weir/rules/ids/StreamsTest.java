package io.weir.rules.ids;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.weir.rules.Rig;
import io.weir.rules.RuleSet;
import io.weir.rules.model.InspectOptions;
import io.weir.rules.model.Payload;
import io.weir.traffic.craft.CaptureBuilder;
import io.weir.traffic.craft.Conversation;
import io.weir.traffic.craft.Packets;
import io.weir.traffic.packet.PacketHeader;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class StreamsTest {
  /** None is bound to a single packet, and each matches some of the sessions below. */
  private static final String[] RULES = {
    "content:\"alpha\";",
    "content:\"alpha\"; content:\"beta\"; distance:0; content:\"gamma\"; within:40;",
    "content:\"beta\"; content:!\"delta\";",
    "content:\"gamma\"; endswith;",
    "pcre:\"/delta\\s+\\w+$/\";",
    "content:\"HELLO \"; depth:6; content:\"beta\";",
    "content:\"delta\"; byte_test:1,=,32,0,relative; isdataat:!300,relative;",
    "content:\"gamma\"; flow:to_server; flowbits:set,seen; flowint:turns,+,1;",
    "content:\"alpha\"; flowbits:isset,seen;",
    "content:\"delta\"; flowbits:isnotset,seen;",
    "content:\"beta\"; flow:to_client; flowint:turns,>,1;",
    "alert http any any -> any any (content:\"delta\";)",
    "http.uri; content:\"alpha\";",
    "http.uri; content:\"beta\"; http.request_body; content:\"gamma\"; flowbits:set,posted;",
    "http.method; content:\"POST\"; flowbits:isset,posted;",
    "file.data; content:\"delta\"; content:!\"gamma\"; within:100;",
    "content:\"beta\"; http.stat_code; content:\"200\";",
    "tls.sni; content:\"alpha\";",
    "dns.query; content:\"beta\";"
  };

  @Test
  void cuttingReorderingAndRepeatingSegmentsChangesNoAlert() {
    RuleSet rules = Sensor.rules(RULES);
    Set<Integer> fired = new TreeSet<>();
    for (int seed = 0; seed < 120; seed++) {
      Sensor whole = inspect(rules, session(seed, UnaryOperator.identity()), false);
      fired.addAll(whole.sids());
      Random chaos = new Random(seed);
      Sensor cut = inspect(rules, session(seed, talk -> talk.scrambled(chaos)), seed % 5 == 0);
      assertThat(summary(cut)).as("seed %d", seed).isEqualTo(summary(whole));
    }
    assertThat(fired).hasSize(RULES.length);
  }

  @Test
  void aMatchIsFoundOnceWhereverItLiesInALongStream() {
    RuleSet rules = Sensor.rules("content:\"first\"; content:\"second\"; within:3000;");
    for (int at = 4000; at < 17000; at += at > 8180 && at < 8200 ? 1 : 211) {
      String text = ".".repeat(at) + "first" + ".".repeat(2000) + "second" + ".".repeat(9000);
      assertThat(inspect(rules, Sensor.tcp(talk -> talk.client(text)), false).alerts)
          .extracting(alert -> alert.match().end())
          .containsExactly(at + 2011L);
    }
  }

  @Test
  void aLongContentIsFoundWhereverTwoPacketsPartIt() {
    String content = "0000000000000000-the-rarest-part-lies-in-here-0000000000000000000000";
    RuleSet rules = Sensor.rules("content:\"" + content + "\";");
    for (int cut = 1; cut < content.length(); cut++) {
      String head = ".".repeat(100) + content.substring(0, cut);
      String tail = content.substring(cut);
      assertThat(inspect(rules, Sensor.tcp(talk -> talk.client(head).client(tail)), false).alerts)
          .as("cut at %d", cut)
          .hasSize(1);
    }
  }

  @Test
  void aConnectionThatHasClosedKeepsNoneOfItsBytes() {
    RuleSet rules = Sensor.rules("content:\"alpha\";");
    List<Payload> payloads =
        Sensor.payloads(Sensor.tcp(talk -> talk.client(".".repeat(2000)).server("!".repeat(2000))));
    assertThat(
            new Sensor()
                .inspect(rules, payloads.subList(0, payloads.size() - 2), true)
                .storedBytes())
        .isGreaterThan(4000);
    assertThat(
            new Sensor()
                .inspect(rules, payloads.subList(0, payloads.size() - 1), true)
                .storedBytes())
        .isLessThan(400);
  }

  @Test
  void aMatchSpansTurnsButNoGap() {
    String rule = "content:\"one\"; content:\"two\"; distance:0;";
    assertThat(Sensor.sids(Sensor.tcp(it -> it.client("one").server("?").client("two")), rule))
        .hasSize(1);
    assertThat(Sensor.sids(Sensor.tcp(it -> it.client("one").lose(true, 5).client("two")), rule))
        .isEmpty();
  }

  @Test
  void depthCountsFromEachPacketAndEachTurn() {
    String rule = "content:\"USER\"; depth:4;";
    assertThat(Sensor.sids(Sensor.tcp(it -> it.client("USER a").client("USER b")), rule))
        .hasSize(2);
    assertThat(
            Sensor.sids(
                Sensor.tcp(it -> it.client("x").server("?").client("US").client("ER")), rule))
        .hasSize(1);
    assertThat(Sensor.sids(Sensor.tcp(it -> it.client("a USER")), rule)).isEmpty();
  }

  @Test
  void packetRulesSeeNoReassemblyAndStreamRulesNoRejectedOverlap() {
    int flags = PacketHeader.ACK | PacketHeader.PSH;
    CaptureBuilder capture =
        Sensor.tcp(it -> it.client("go").client("od").segment(true, 0, flags, bytes("evil")));
    assertThat(
            Sensor.sids(
                capture,
                "alert tcp-stream any any -> any any (content:\"good\";)",
                "alert tcp-stream any any -> any any (content:\"evil\";)",
                "alert tcp-pkt any any -> any any (content:\"good\";)",
                "alert tcp-pkt any any -> any any (content:\"evil\";)"))
        .containsExactly(1, 4);
  }

  @Test
  void aMatchThatMoreBytesCannotUndoIsReportedWithItsPacket() {
    CaptureBuilder capture = new CaptureBuilder();
    capture.tcp(Sensor.CLIENT, Sensor.SERVER).open().client("evil");
    RuleSet rules = Sensor.rules("content:\"evil\";", "content:\"evil\"; content:!\"good\";");
    List<Payload> payloads = Sensor.payloads(capture);
    Sensor sensor = new Sensor().inspect(rules, payloads.subList(0, 4), true);
    assertThat(sensor.sids()).containsExactly(1);
    assertThat(sensor.inspect(rules, payloads.subList(4, payloads.size()), true).sids())
        .containsExactly(1, 2);
  }

  @Test
  void aRawSetterComesBeforeAReaderOfTheSameMessage() {
    assertThat(
            Sensor.sids(
                Sensor.tcp(it -> it.client("GET /x HTTP/1.0\r\n\r\n")),
                "http.uri; content:\"/x\"; flowbits:isset,bare;",
                "content:\"GET\"; content:!\"Host\"; flowbits:set,bare; noalert;"))
        .containsExactly(1);
  }

  @Test
  void anEncryptedFlowIsNeitherInspectedNorKept() {
    byte[] hello = Packets.join(Packets.hex("0303"), new byte[32], Packets.hex("00 c02f 00"));
    byte[] data = Packets.join(Packets.hex("170303"), Packets.vector(2, bytes("cipher")));
    CaptureBuilder capture = new CaptureBuilder();
    capture
        .tcp(Sensor.CLIENT, Sensor.SERVER)
        .open()
        .client(Packets.clientHello("plain".repeat(200)))
        .server(Packets.handshake(2, hello))
        .client(data)
        .server(data);
    List<Payload> packets =
        Sensor.payloads(capture).stream().filter(it -> !it.endOfFlow()).toList();
    Sensor sensor =
        new Sensor()
            .inspect(Sensor.rules("content:\"plain\";", "content:\"cipher\";"), packets, false);
    assertThat(sensor.sids()).containsExactly(1);
    assertThat(sensor.storedBytes()).isLessThan(400);
  }

  @Test
  void recordsAreInspectedAsAConnection() {
    RuleSet rules =
        Sensor.rules(
            "alert http $HOME_NET any -> any 80 (flow:established; http.uri; content:\"/evil\";)",
            "content:\"GET /ev\";",
            "alert ip any any -> 192.0.2.1 any ()");
    Rig rig = Rig.scanFlow(rules, InspectOptions.DEFAULTS, "GET /e", "vil HTTP/1.0\r\n\r\n");
    assertThat(rig.ends()).containsExactlyInAnyOrder("1@5", "2@7");
    assertThat(rig.alerts.get(0).endpoints()).isNull();
  }

  private static Sensor inspect(RuleSet rules, CaptureBuilder capture, boolean storing) {
    return new Sensor().inspect(rules, Sensor.payloads(capture), storing);
  }

  private static List<String> summary(Sensor sensor) {
    return sensor.alerts.stream()
        .map(alert -> alert.signature().rule() + " " + alert.direction())
        .sorted()
        .toList();
  }

  /** The same messages for the same seed: HTTP, TLS, DNS, or lines of no known protocol. */
  private static CaptureBuilder session(int seed, UnaryOperator<Conversation> manner) {
    Random random = new Random(seed * 7919L);
    CaptureBuilder capture = new CaptureBuilder();
    String server = seed % 8 == 7 ? "192.0.2.7:53" : Sensor.SERVER;
    Conversation talk = manner.apply(capture.tcp(Sensor.CLIENT, server).open());
    for (int round = seed % 8 == 6 ? 1 : 1 + random.nextInt(4); round > 0; round--) {
      switch (seed % 8) {
        case 0, 1, 2 -> {
          List<String> sides = new ArrayList<>(List.of("", ""));
          for (int request = random.nextInt(2); request < 2; request++) {
            String line = "POST /" + word(random) + " HTTP/1.1";
            sides.set(0, sides.get(0) + message(line, words(random)));
            sides.set(1, sides.get(1) + message("HTTP/1.1 200 OK", words(random)));
          }
          talk.client(sides.get(0)).server(sides.get(1));
        }
        case 6 -> talk.client(Packets.clientHello(word(random) + ".test"));
        case 7 -> talk.client(Packets.vector(2, Packets.dnsQuery(word(random) + ".test")));
        default -> talk.client("HELLO " + words(random)).server(words(random));
      }
    }
    talk.close();
    return capture;
  }

  private static String message(String line, String body) {
    return line + "\r\nContent-Length: " + body.length() + "\r\n\r\n" + body;
  }

  private static String words(Random random) {
    StringBuilder text = new StringBuilder();
    for (int left = 1 + random.nextInt(6); left > 0; left--) {
      text.append(random.nextInt(8) == 0 ? ".".repeat(random.nextInt(9000)) : " ");
      text.append(word(random));
    }
    return text.toString();
  }

  private static String word(Random random) {
    return List.of("alpha", "beta", "gamma", "delta").get(random.nextInt(4));
  }

  private static byte[] bytes(String text) {
    return text.getBytes(ISO_8859_1);
  }
}
