package io.weir.traffic.flow;

import static io.weir.traffic.bytes.Bytes.ascii;
import static io.weir.traffic.packet.PacketHeader.ACK;
import static io.weir.traffic.packet.PacketHeader.FIN;
import static io.weir.traffic.packet.PacketHeader.RST;
import static io.weir.traffic.packet.PacketHeader.SYN;
import static org.assertj.core.api.Assertions.assertThat;

import io.weir.traffic.Dialogues;
import io.weir.traffic.Sightings;
import io.weir.traffic.app.AppProtocol;
import io.weir.traffic.app.Field;
import io.weir.traffic.bytes.Bytes;
import io.weir.traffic.craft.CaptureBuilder;
import io.weir.traffic.craft.Conversation;
import io.weir.traffic.craft.Packets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReassemblyTest {
  private final CaptureBuilder capture = new CaptureBuilder();
  private final Conversation tcp = connection();

  private Conversation connection() {
    return capture.tcp("10.0.0.5:49152", "192.0.2.7:80");
  }

  private void data(long position, String text) {
    tcp.segment(true, position, ACK, ascii(text));
  }

  private Sightings seen() {
    return Sightings.of(capture);
  }

  @Test
  void flowIsEstablishedAfterItsHandshake() {
    tcp.open().client("a");
    assertThat(seen().states).containsExactly(">", "<", ">", ">E", "<E");
  }

  @Test
  void bytesThatWereGivenOutAreNotReplaced() {
    tcp.open();
    data(0, "GOOD");
    data(1, "BAD and more");
    assertThat(seen().toServer).hasToString("GOOD and more");
  }

  @Test
  void heldBytesYieldOnlyToASegmentThatBeginsBeforeThem() {
    tcp.open();
    data(2, "aaaa");
    data(2, "bb");
    data(5, "cc");
    data(0, "ddd");
    assertThat(seen().toServer).hasToString("dddaaac");
    assertThat(seen().limits).hasSize(3).containsOnly("tcp_overlap_conflict");
  }

  @Test
  void acknowledgedHoleIsGivenUpAfterAWhile() {
    tcp.open().client("before").lose(true, 4).client("after").server("answer");
    capture.pause(6);
    tcp.acknowledge(true);
    data(6, "late");
    assertThat(seen().toServer).hasToString("before[10]after");
    assertThat(seen().outOfStream).containsExactly("late");
    assertThat(seen().limits).containsExactly("tcp_gap", "tcp_late_segment");
  }

  @Test
  void acknowledgementThatOvertakesItsDataOpensNoGap() {
    tcp.open().lose(true, 3).client("two");
    data(0, "one");
    assertThat(seen().toServer).hasToString("onetwo");
    assertThat(seen().limits).isEmpty();
  }

  @Test
  void responseWaitsForTheRequestThatItOvertook() {
    tcp.open().lose(true, 19).server("HTTP/1.1 200 OK\r\nContent-Length: 9\r\n\r\n");
    data(10, "P/1.1\r\n\r\n");
    data(0, "HEAD / HTT");
    assertThat(seen().messageEnds).containsExactly(">19", "<38");
    assertThat(seen().limits).isEmpty();
  }

  @Test
  void responseToALostRequestIsGivenWhenTheConnectionCloses() {
    tcp.open().lose(true, 19).server(Dialogues.OK).close();
    capture.udp("10.0.0.5:9", "192.0.2.7:53", Packets.dnsQuery("later"));
    assertThat(seen().fields).containsSubsequence("FILE_DATA=ok", "DNS_QUERY=later");
  }

  @Test
  void whatWaitsBehindAHoleIsGivenAtTheEnd() {
    tcp.open();
    data(5, "tail");
    assertThat(seen().toServer).hasToString("[5]tail");
  }

  @Test
  void flowIsPickedUpMidStreamAndTurnedByItsProtocol() {
    tcp.server(Dialogues.OK).client("GET /next HTTP/1.1\r\n\r\n");
    assertThat(seen().states).containsExactly("<E", ">E", ">E", "<E");
    assertThat(seen().values(Field.HTTP_URI)).containsExactly("/next");
    assertThat(seen().values(Field.FILE_DATA)).containsExactly("ok");
  }

  @Test
  void flowPickedUpWithinABodyIsParsedFromItsNextRequest() {
    tcp.server("\1the rest of a body").client("GET /next HTTP/1.1\r\n\r\n").server(Dialogues.OK);
    assertThat(seen().values(Field.HTTP_URI)).containsExactly("/next");
    assertThat(seen().values(Field.HTTP_STAT_CODE)).containsExactly("200");
  }

  @Test
  void synAckWithoutItsSynComesFromTheServer() {
    tcp.segment(false, -1, SYN | ACK, Bytes.NONE).client("hello");
    assertThat(seen().toServer).hasToString("hello");
  }

  @Test
  void fastOpenDataIsGivenOnceAndInAnEstablishedFlow() {
    tcp.segment(true, -1, SYN, ascii("early"))
        .segment(false, -1, SYN | ACK, Bytes.NONE)
        .acknowledge(true);
    data(0, "early and late");
    assertThat(seen().toServer).hasToString("early and late");
    assertThat(seen().states).containsExactly(">", "<", ">E", ">E");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void reusedPortsBeginAnotherSessionWhetherOrNotTheCloseWasSeen(boolean closes) {
    tcp.open().client("GET /one HTTP/1.1\r\n\r\n");
    if (closes) {
      tcp.close();
    }
    connection().initialSequences(77, 99).open().client("SSH-2.0-x\r\n");
    assertThat(seen().protocols).containsExactly(AppProtocol.HTTP, AppProtocol.SSH);
    assertThat(seen().limits).isEmpty();
  }

  @Test
  void forgedControlPacketsDoNotCutARequestInTwo() {
    tcp.open().client("GET /etc/pas");
    tcp.segment(true, 12, RST, Bytes.NONE).segment(true, 12, FIN | ACK, Bytes.NONE);
    tcp.client("swd HTTP/1.1\r\n\r\n");
    assertThat(seen().values(Field.HTTP_URI)).containsExactly("/etc/passwd");
  }

  @Test
  void unansweredSynDoesNotRestartAnOpenConnection() {
    tcp.open().client("GET /etc/pas");
    connection().initialSequences(77, 99).segment(true, -1, SYN, Bytes.NONE);
    tcp.client("swd HTTP/1.1\r\n\r\n");
    assertThat(seen().values(Field.HTTP_URI)).containsExactly("/etc/passwd");
  }

  @Test
  void wildSegmentDoesNotDerailTheStream() {
    tcp.open().client("one");
    connection().segment(true, Integer.MAX_VALUE, ACK, ascii("wild"));
    tcp.client("two");
    assertThat(seen().toServer).hasToString("onetwo");
    assertThat(seen().outOfStream).containsExactly("wild");
  }

  @ParameterizedTest
  @CsvSource({"599,1", "601,2"})
  void silenceInPacketTimeEndsASession(int seconds, int sessions) {
    tcp.open().client("one");
    capture.pause(seconds);
    tcp.client("two");
    assertThat(seen().protocols).hasSize(sessions);
    assertThat(seen().toServer).hasToString("onetwo");
  }

  @Test
  void udpIsEstablishedOnceAnsweredAndUntilItTimesOut() {
    capture
        .udp("10.0.0.5:9", "192.0.2.7:9", Bytes.NONE)
        .udp("192.0.2.7:9", "10.0.0.5:9", Bytes.NONE);
    capture.pause(299).udp("10.0.0.5:9", "192.0.2.7:9", Bytes.NONE);
    capture.pause(301).udp("192.0.2.7:9", "10.0.0.5:9", Bytes.NONE);
    assertThat(seen().states).containsExactly(">", "<E", ">E", ">");
  }

  @Test
  void streamEndsAtItsDepthWhichIsCountedOnce() {
    tcp.open().client("0123456").client("789abc").client("def").server("back");
    Sightings seen = new Sightings(capture.toBytes(), new TrafficLimits(10, 0), 1);
    assertThat(seen.toServer).hasToString("0123456789");
    assertThat(seen.toClient).hasToString("back");
    assertThat(seen.outOfStream).containsExactly("789abc", "def");
    assertThat(seen.limits).containsExactly("stream_depth");
  }

  @ParameterizedTest
  @CsvSource({"1400,1000", "1,9000"})
  void memoryBehindAHoleIsBoundedAndNothingHeldIsLost(int size, int count) {
    tcp.open();
    for (int i = 0; i < count; i++) {
      data(1 + (long) i * size, "x".repeat(size));
    }
    Sightings seen = new Sightings(capture.toBytes(), new TrafficLimits(0, 0), count / 20);
    assertThat(seen.toServer).hasSize("[1]".length() + size * count);
    assertThat(seen.limits).containsExactly("tcp_reorder_limit", "tcp_gap");
    assertThat(seen.largestState).isLessThan(HeldSegments.MOST_BYTES + 20_000);
  }
}
