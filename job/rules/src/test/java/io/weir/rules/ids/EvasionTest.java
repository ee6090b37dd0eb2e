package io.weir.rules.ids;

import static io.weir.traffic.bytes.Bytes.ascii;
import static io.weir.traffic.packet.PacketHeader.ACK;
import static io.weir.traffic.packet.PacketHeader.PSH;
import static io.weir.traffic.packet.PacketHeader.RST;
import static io.weir.traffic.packet.PacketHeader.SYN;
import static org.assertj.core.api.Assertions.assertThat;

import io.weir.traffic.bytes.Bytes;
import io.weir.traffic.craft.CaptureBuilder;
import io.weir.traffic.craft.Conversation;
import io.weir.traffic.craft.Packets;
import java.util.List;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;

/** Traffic that its receiver reads one way, and that must not be read another way here. */
class EvasionTest {
  private static final String PASSWD = "http.uri; content:\"/etc/passwd\";";
  private static final String EVIL_FILE =
      "alert smtp any any -> any any (file.name; content:\"evil.exe\"; bsize:8;)";
  private static final String MAIL_HEAD =
      "Content-Type: multipart/mixed; boundary=b\r\n\r\n--b\r\n\r\n";
  private static final String ATTACHMENT =
      "--b\r\nContent-Disposition: attachment; filename=evil.exe\r\n\r\nMZ\r\n--b--\r\n.\r\n";

  @Test
  void aReservedBitDoesNotHideAPacketFromFlags() {
    CaptureBuilder capture = new CaptureBuilder();
    capture.packet(
        Packets.tcp(Packets.route(Sensor.CLIENT, Sensor.SERVER, 6), 1, 0, 0x1c0 | SYN, Bytes.NONE));
    assertThat(Sensor.sids(capture, "flags:S,12;", "flags:S;")).containsExactly(1);
  }

  @Test
  void aSegmentThatFillsAHoleIsStillAPacketForDepth() {
    CaptureBuilder capture =
        Sensor.tcp(
            talk ->
                talk.segment(true, 8, PSH | ACK, ascii("last"))
                    .segment(true, 4, PSH | ACK, ascii("EVIL"))
                    .segment(true, 4, PSH | ACK, ascii("EVIL"))
                    .segment(true, 0, PSH | ACK, ascii("head")));
    assertThat(Sensor.sids(capture, "content:\"EVIL\"; depth:4;")).hasSize(1);
  }

  @Test
  void controlPacketsThatTheReceiverIgnoresDoNotSplitARequest() {
    List<BiConsumer<CaptureBuilder, Conversation>> tricks =
        List.of(
            (all, talk) ->
                talk.segment(true, 0, RST, Bytes.NONE).segment(true, 10, SYN, Bytes.NONE),
            (all, talk) ->
                talk.segment(true, 11, RST, Bytes.NONE).segment(true, 10, SYN | ACK, Bytes.NONE),
            (all, talk) -> {
              talk.segment(true, 11, RST, Bytes.NONE);
              all.pause(100);
            },
            (all, talk) -> talk.segment(true, 11, PSH, ascii("junk")));
    for (BiConsumer<CaptureBuilder, Conversation> trick : tricks) {
      CaptureBuilder capture = new CaptureBuilder();
      Conversation talk = capture.tcp(Sensor.CLIENT, Sensor.SERVER).open().client("GET /etc/pa");
      trick.accept(capture, talk);
      talk.segment(true, 11, PSH | ACK, ascii("sswd HTTP/1.1\r\n\r\n")).close();
      assertThat(Sensor.sids(capture, PASSWD)).as("trick %d", tricks.indexOf(trick)).hasSize(1);
    }
  }

  @Test
  void aFalseAnswerAheadOfQueriesDoesNotHideThem() {
    CaptureBuilder capture = new CaptureBuilder();
    capture.udp(Sensor.CLIENT, "192.0.2.7:53", Packets.hex("000080000000000000000000"));
    capture.udp(Sensor.CLIENT, "192.0.2.7:53", Packets.dnsQuery("evil.example"));
    assertThat(Sensor.sids(capture, "alert dns any any -> any 53 (dns.query; content:\"evil\";)"))
        .hasSize(1);
  }

  @Test
  void aDotAtTheEndOfALongLineDoesNotEndAMail() {
    String mail = MAIL_HEAD + "A".repeat(4096) + ".\r\n" + ATTACHMENT;
    assertThat(Sensor.sids(Sensor.tcp(talk -> send(greet(talk), mail)), EVIL_FILE)).hasSize(1);
  }

  @Test
  void mailsAreStillReadAfterAStartOfTlsThatCameToNothing() {
    CaptureBuilder capture =
        Sensor.tcp(
            talk -> {
              greet(talk).client("STARTTLS\r\n").server("454 not now\r\n");
              talk.client("\u0080junk junk junk junk\r\n").server("500 what is that\r\n");
              send(talk, MAIL_HEAD + ATTACHMENT);
            });
    assertThat(Sensor.sids(capture, EVIL_FILE)).hasSize(1);
  }

  @Test
  void mailsAreStillReadAfterSeveralStartsOfTlsThatWereNotWaitedFor() {
    String junk = "STARTTLS\r\n\u0080junk junk junk junk\r\n";
    CaptureBuilder capture =
        Sensor.tcp(
            talk ->
                greet(talk)
                    .client(junk + junk + "DATA\r\n")
                    .server("500 what is that\r\n")
                    .client(MAIL_HEAD + ATTACHMENT));
    assertThat(Sensor.sids(capture, EVIL_FILE)).hasSize(1);
  }

  @Test
  void aFileNameIsFoundHoweverItsParameterIsWritten() {
    for (String parameters :
        List.of(
            "name=\"filename=a.txt\"; filename=\"evil.exe\"",
            "name=\"a\\\"; filename=a.txt\"; filename=evil.exe",
            "name=\"a\\\\\"; filename=\"evil.exe\"",
            "name=a filename=\"evil.exe\"",
            "name=a,filename=evil.exe",
            "xfilename=a.txt; FILENAME = \"evil.exe\"",
            "filename*0=\"evil\"; filename*1*=.exe")) {
      String mail =
          MAIL_HEAD.replace("boundary", "xboundary=a; boundary")
              + ATTACHMENT.replace("filename=evil.exe", parameters);
      assertThat(Sensor.sids(Sensor.tcp(talk -> send(greet(talk), mail)), EVIL_FILE))
          .as(parameters)
          .hasSize(1);
    }
  }

  @Test
  void aMultipartBodyWithoutPartsIsCounted() {
    String mail = MAIL_HEAD.replace("=b", "=other") + ATTACHMENT;
    assertThat(Sensor.scan(Sensor.tcp(talk -> send(greet(talk), mail)), EVIL_FILE).limits)
        .containsExactly("mime_malformed");
  }

  @Test
  void aProtocolThatFollowsAnotherIsDetectedToo() {
    CaptureBuilder capture =
        Sensor.tcp(
            talk ->
                greet(talk)
                    .client("STARTTLS\r\n")
                    .server("220 go on\r\n")
                    .client(Packets.clientHello("mail.example")));
    assertThat(Sensor.sids(capture, "flow:to_server; app-layer-protocol:tls;")).hasSize(1);
  }

  @Test
  void dceRpcIsRecognisedInDatagrams() {
    byte[] request = new byte[84];
    request[0] = 4;
    request[4] = 0x10;
    request[74] = 4;
    String rule = "alert dcerpc any any -> any any (dsize:84;)";
    assertThat(Sensor.sids(new CaptureBuilder().udp(Sensor.CLIENT, Sensor.SERVER, request), rule))
        .hasSize(1);
    request[74] = 5;
    assertThat(Sensor.sids(new CaptureBuilder().udp(Sensor.CLIENT, Sensor.SERVER, request), rule))
        .isEmpty();
  }

  @Test
  void anEarlierMatchDoesNotHideOneAcrossTheEndOfAChunk() {
    CaptureBuilder capture =
        Sensor.tcp(
            talk -> talk.client(".".repeat(8000) + "EVIL" + ".".repeat(186) + "EV").client("IL"));
    Sensor sensor = Sensor.scan(capture, "content:\"EVIL\";");
    assertThat(sensor.alerts)
        .extracting(alert -> alert.match().end())
        .containsExactly(8004L, 8194L);
  }

  @Test
  void aRuleThatCountsFromTheStartDoesNotMatchTheLookbackAgain() {
    String text = ".".repeat(6096) + "EVIL" + ".".repeat(996) + "EVIL" + ".".repeat(3000);
    assertThat(
            Sensor.sids(Sensor.tcp(talk -> talk.client(text)), "isdataat:3000; content:\"EVIL\";"))
        .hasSize(1);
  }

  @Test
  void portsAreReusedAfterAResetWhenTheSynIsAnsweredEvenWithTheSameNumbers() {
    CaptureBuilder capture = new CaptureBuilder();
    for (int i = 0; i < 2; i++) {
      capture
          .tcp(Sensor.CLIENT, Sensor.SERVER)
          .open()
          .client("GET /etc/passwd HTTP/1.1\r\n\r\n")
          .segment(true, 28, RST, Bytes.NONE);
    }
    assertThat(Sensor.sids(capture, PASSWD)).hasSize(2);
  }

  @Test
  void portsAreReusedAfterAResetWhereOnlyOneSideIsSeen() {
    CaptureBuilder capture = new CaptureBuilder();
    for (int i = 1; i <= 2; i++) {
      capture
          .tcp(Sensor.CLIENT, Sensor.SERVER)
          .initialSequences(1_000_000 / i, 7)
          .segment(true, -1, SYN, Bytes.NONE)
          .segment(true, 0, PSH | ACK, ascii("GET /etc/passwd HTTP/1.1\r\n\r\n"))
          .segment(true, 28, RST, Bytes.NONE);
    }
    assertThat(Sensor.sids(capture, PASSWD)).hasSize(2);
  }

  @Test
  void resolversThatAskEachOtherHaveTheirAnswersSeenAsAnswers() {
    byte[] answer = Packets.dnsQuery("first.example");
    answer[2] |= (byte) 0x80;
    CaptureBuilder capture =
        new CaptureBuilder()
            .udp("10.0.0.5:53", "192.0.2.7:53", Packets.dnsQuery("first.example"))
            .udp("192.0.2.7:53", "10.0.0.5:53", Packets.dnsQuery("second.example"))
            .udp("192.0.2.7:53", "10.0.0.5:53", answer);
    assertThat(
            Sensor.sids(
                capture,
                "dns.query; content:\"first\";",
                "dns.query; content:\"second\";",
                "flow:to_client; content:\"first\";"))
        .containsExactly(1, 2, 3);
  }

  @Test
  void regexesThatTakeTooManyStepsAreCountedAlsoWhenRetriedOrInATransform() {
    CaptureBuilder capture =
        Sensor.tcp(
            talk ->
                talk.client("GET / HTTP/1.1\r\n\r\n")
                    .server(
                        "HTTP/1.1 200 OK\r\nContent-Length: 50000\r\n\r\n" + "a".repeat(50_000)));
    assertThat(
            Sensor.scan(capture, "file.data; content:\"a\"; pcre:\"/^[^\\n]*[0-9]{3}/R\";").limits)
        .containsExactly("step_budget 1");
    assertThat(Sensor.scan(capture, "file.data; pcrexform:\"^(a|aa)+\\d\"; content:\"x\";").limits)
        .containsExactly("step_budget");
  }

  private static Conversation greet(Conversation talk) {
    return talk.server("220 mail ESMTP\r\n").client("EHLO me\r\n").server("250 hello\r\n");
  }

  private static void send(Conversation talk, String mail) {
    talk.client("DATA\r\n").server("354 go on\r\n").client(mail);
  }
}
