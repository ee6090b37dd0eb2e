package io.weir.traffic.http;

import static io.weir.traffic.Dialogues.OK;
import static io.weir.traffic.Dialogues.PAGE;
import static io.weir.traffic.Dialogues.gzip;
import static io.weir.traffic.bytes.Bytes.ascii;
import static org.assertj.core.api.Assertions.assertThat;

import io.weir.traffic.Dialogues;
import io.weir.traffic.Sightings;
import io.weir.traffic.app.Field;
import io.weir.traffic.craft.CaptureBuilder;
import io.weir.traffic.craft.Conversation;
import io.weir.traffic.craft.Packets;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HttpTest {
  private static final String GET = "GET / HTTP/1.1\r\n\r\n";

  @Test
  void requestGivesSuricatasBuffers() {
    String block =
        "Host:  WWW.Example.org:8080 \r\nCookie: a=1\r\nAccept: x\r\n  y\r\naccept: z\r\n\r\n";
    assertThat(Sightings.ofTurns("GET /a%20b HTTP/1.1\r\n" + block).fields)
        .containsExactly(
            "HTTP_METHOD=GET",
            "HTTP_URI=/a b",
            "HTTP_URI_RAW=/a%20b",
            "HTTP_REQUEST_LINE=GET /a%20b HTTP/1.1",
            "HTTP_PROTOCOL=HTTP/1.1",
            "HTTP_HEADER=Host: WWW.Example.org:8080\r\nAccept: x  y, z\r\n",
            "HTTP_HEADER_RAW=" + block,
            "HTTP_HEADER_NAMES=\r\nHost\r\nCookie\r\nAccept\r\n\r\n",
            "HTTP_START=GET /a%20b HTTP/1.1\r\nHost: WWW.Example.org:8080\r\nCookie: a=1\r\nAccept: x  y, z\r\n\r\n",
            "HTTP_REQUEST_HEADER=Host: WWW.Example.org:8080",
            "HTTP_REQUEST_HEADER=Cookie: a=1",
            "HTTP_REQUEST_HEADER=Accept: x  y, z",
            "HTTP_COOKIE=a=1",
            "HTTP_HOST=www.example.org",
            "HTTP_HOST_RAW=WWW.Example.org:8080",
            "HTTP_ACCEPT=x  y, z");
  }

  @ParameterizedTest
  @CsvSource({
    "/a/b/../../../etc/./passwd,/etc/passwd",
    "/a/%2e%2e%2fb/..,/",
    "//a\\b%5c%5cc,/a/b/c",
    "/%u0041%uff0fb%c0%afc,/A/b/c",
    "/%2541%zz%4,/%41%zz%4",
    "/.a/..b/c.,/.a/..b/c.",
    "/p?q=%2e%2e/../a+b%20c//#%41,/p?q=../../a+b c//#A",
    "http://user:pw@Host.example:81/x?y,/x?y",
    "*,*"
  })
  void uriIsNormalised(String raw, String normalised) {
    assertThat(Sightings.ofTurns("GET " + raw + " HTTP/1.1\r\n\r\n").values(Field.HTTP_URI))
        .containsExactly(normalised);
  }

  @Test
  void hostOfAnAbsoluteTargetBeatsTheHeader() {
    Sightings seen =
        Sightings.ofTurns(
            "GET http://A.example:81/ HTTP/1.1\nHost: b\n\nGET / HTTP/1.1\nHost: [::1]:81\n\n");
    assertThat(seen.values(Field.HTTP_HOST)).containsExactly("a.example", "[::1]");
  }

  @Test
  void pipelinedResponsesArePairedWithTheirRequests() {
    Sightings seen = Sightings.ofTurns(Dialogues.pipelined());
    assertThat(seen.values(Field.HTTP_STAT_CODE)).containsExactly("200", "404", "100", "201");
    assertThat(seen.values(Field.FILE_DATA)).containsExactly("x=1&y=2", "ok", "until the end");
    assertThat(seen.values(Field.FILE_NAME)).containsExactly("/c", "/a", "/c");
    assertThat(seen.limits).isEmpty();
  }

  @Test
  void messageEndsAreGivenAsStreamPositions() {
    assertThat(Sightings.ofTurns(GET + GET, OK).messageEnds)
        .containsExactly(">18", ">36", "<" + OK.length());
  }

  @Test
  void chunkedGzipIsInflated() {
    assertThat(Sightings.ofTurns(Dialogues.compressed()).values(Field.FILE_DATA))
        .containsExactly(PAGE);
  }

  private static Sightings encoded(String encoding, byte[] body) {
    String head = "HTTP/1.1 200 OK\r\nContent-Encoding: " + encoding + "\r\n\r\n";
    return Sightings.ofTurns(GET, Packets.join(ascii(head), body));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void deflateIsInflatedWithOrWithoutItsWrapper(boolean raw) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new DeflaterOutputStream(packed, new Deflater(6, raw))) {
      out.write(ascii(PAGE));
    }
    assertThat(encoded("deflate", packed.toByteArray()).values(Field.FILE_DATA))
        .containsExactly(PAGE);
  }

  @Test
  void layersAndMembersOfGzipAreInflated() {
    byte[] members = Packets.join(gzip(ascii("one ")), gzip(ascii("two")));
    assertThat(encoded("gzip, GZIP", gzip(members)).values(Field.FILE_DATA))
        .containsExactly("one two");
  }

  @Test
  void bombIsInflatedToTheLimitAndCounted() {
    Sightings seen = encoded("gzip", gzip(new byte[20 << 20]));
    assertThat(seen.values(Field.FILE_DATA).get(0)).hasSize(100 << 10);
    assertThat(seen.limits).containsExactly("body_limit");
  }

  @ParameterizedTest
  @CsvSource({"gzip,http_bad_compression", "br,http_unknown_encoding"})
  void bodyThatCannotBeDecodedIsGivenAsItIsAndCounted(String encoding, String limit) {
    Sightings seen = encoded(encoding, ascii("\7plain after all"));
    assertThat(seen.values(Field.FILE_DATA)).containsExactly("\7plain after all");
    assertThat(seen.limits).containsExactly(limit);
  }

  @Test
  void bodyBeyondTheLimitIsSkippedAndTheNextMessageIsRead() {
    String large = "HTTP/1.1 200 OK\r\nContent-Length: 200000\r\n\r\n" + "x".repeat(200_000);
    Sightings seen = Sightings.ofTurns(GET + GET, large + OK);
    assertThat(seen.values(Field.FILE_DATA)).containsExactly("x".repeat(100 << 10), "ok");
    assertThat(seen.limits).containsExactly("body_limit");
    assertThat(seen.largestState).isLessThan(101 << 10);
  }

  @Test
  void uploadedFileIsTakenOutOfItsForm() {
    Sightings seen = Sightings.ofTurns(Dialogues.upload());
    assertThat(seen.values(Field.FILE_DATA)).containsExactly("<?php ?>");
    assertThat(seen.values(Field.FILE_NAME)).containsExactly("a.php");
    assertThat(seen.values(Field.HTTP_REQUEST_BODY).get(0)).startsWith("--b\r\n").contains("hello");
  }

  @Test
  void postWithoutALengthTakesWhatComesBeforeTheNextRequest() {
    Sightings seen = Sightings.ofTurns("POST / HTTP/1.0\r\n\r\na=1\r\nb=2" + GET);
    assertThat(seen.values(Field.HTTP_REQUEST_BODY)).containsExactly("a=1\r\nb=2");
    assertThat(seen.values(Field.HTTP_METHOD)).containsExactly("POST", "GET");
  }

  @Test
  void parsingGoesOnAfterGaps() {
    CaptureBuilder capture = new CaptureBuilder();
    Conversation tcp = capture.tcp("10.0.0.5:1", "192.0.2.7:2").open().client(GET);
    tcp.server("HTTP/1.1 200 OK\r\nContent-Length: 9\r\n\r\nabc").lose(false, 3).server("ghi");
    tcp.client(GET).lose(false, 60).server("end of a body" + OK).close();
    assertThat(Sightings.of(capture).values(Field.FILE_DATA))
        .containsExactly("abcghi", "end of a body", "ok");
  }

  @Test
  void headThatIsCutOffIsGivenAtTheEnd() {
    assertThat(Sightings.ofTurns("GET / HTTP/1.1\r\nUser-Agent: cut").values(Field.HTTP_USER_AGENT))
        .containsExactly("cut");
  }

  @Test
  void headAndPipelineAreBounded() {
    Sightings longHead =
        Sightings.ofTurns(
            "GET / HTTP/1.1\r\n"
                + ("A: " + "a".repeat(999) + "\r\n").repeat(200)
                + "Host: h\r\n\r\n"
                + GET);
    assertThat(longHead.limits).containsExactly("http_head_limit");
    assertThat(longHead.values(Field.HTTP_METHOD)).hasSize(2);
    assertThat(longHead.largestState).isLessThan(MessageReader.LONGEST_HEAD + 2000);
    Sightings many = Sightings.ofTurns(GET.repeat(Exchanges.MOST_WAITING + 1));
    assertThat(many.limits).containsExactly("http_pipeline_limit");
    assertThat(many.values(Field.HTTP_METHOD)).hasSize(Exchanges.MOST_WAITING + 1);
  }

  @Test
  void protocolIsSoughtAgainAfterConnect() {
    Sightings seen = Sightings.ofTurns(Dialogues.tunnel());
    assertThat(seen.values(Field.HTTP_HOST)).containsExactly("inner.example");
    assertThat(seen.values(Field.TLS_SNI)).containsExactly("inner.example");
  }
}
