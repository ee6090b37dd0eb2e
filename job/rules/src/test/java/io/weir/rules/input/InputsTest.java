package io.weir.rules.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.github.luben.zstd.Zstd;
import io.weir.rules.model.Direction;
import io.weir.rules.model.Endpoints;
import io.weir.rules.model.Payload;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class InputsTest {
  private static final String LOG = "first line\n\nsecond café 🙂\nlast";
  private static final String RECORDS =
      """
      {"flow": "a", "data": "café"}
      {"data_base64": "aGk=", "flow": 7, "extra": {"flow": []}}
      """;

  private final List<String> problems = new ArrayList<>();

  @Test
  void logReadsTheSameHoweverItIsSaved() throws IOException {
    for (byte[] saved : savedInManyWays(LOG)) {
      assertThat(shown(read(saved))).containsExactly("1 first line", "3 second café 🙂", "4 last");
    }
    assertThat(problems).isEmpty();
  }

  @Test
  void textThatBeginsWithCrAloneMayGoOnWithOtherLineEnds() {
    String text = "one\r" + "x".repeat(70_000) + "\r\nthree\nfour\r\rsix";
    assertThat(shown(read(text.getBytes(UTF_8)))).hasSize(5).endsWith("3 three", "4 four", "6 six");
  }

  @Test
  void recordsReadTheSameHoweverTheyAreSavedAndTheirFlowsEnd() throws IOException {
    for (byte[] saved : savedInManyWays(RECORDS)) {
      List<Payload> payloads = read(saved);
      assertThat(shown(payloads)).containsExactly("1 café", "2 hi", "0 ", "0 ");
      assertThat(payloads)
          .extracting(it -> it.flow() + it.endOfFlow())
          .containsExactly("afalse", "7false", "atrue", "7true");
    }
    assertThat(read(RECORDS.getBytes(UTF_8), ReadOptions.DEFAULTS.withKeepOpen(true))).hasSize(2);
    assertThat(problems).isEmpty();
  }

  @Test
  void recordMayGiveItsDirectionTimeAndEnd() {
    String line =
        "{\"flow\":\"a\",\"data\":\"x\",\"direction\":\"to_client\",\"timestamp\":\"1970-01-01T01:00:02+01:00\",\"end_of_flow\":true}";
    assertThat(read(line.getBytes(UTF_8)))
        .singleElement()
        .extracting(Payload::direction, Payload::timeMicros, Payload::endOfFlow)
        .containsExactly(Direction.TO_CLIENT, 2_000_000L, true);
  }

  @Test
  void recordMayGiveEndpointsWhichItsFlowsEndKeeps() {
    String line =
        """
        {"flow":"a","data":"x","src_ip":"10.0.0.1","src_port":1234,"dest_ip":"10.0.0.2","dest_port":"80","proto":"tcp"}
        """;
    assertThat(read(line.getBytes(UTF_8)))
        .hasSize(2)
        .extracting(Payload::endpoints)
        .containsOnly(new Endpoints("10.0.0.1", 1234, "10.0.0.2", 80, 6));
  }

  @Test
  void badRecordsAreNamedAndTheOthersRead() {
    String text =
        "{\"flow\": \"a\", hunter2\n{\"flow\":\"a\",\"data\":\"ok\"}\n{\"data\":\"x\"}\n{\"flow\":\"a\",\"data_base64\":\"*\"}\n{\"flow\":\"a\"}";
    assertThat(shown(read(text.getBytes(UTF_8)))).containsExactly("2 ok", "0 ");
    assertThat(problems)
        .extracting(it -> it.substring(0, 4))
        .containsExactly("in:1", "in:3", "in:4", "in:5");
    assertThat(problems).noneMatch(it -> it.contains("hunter2"));
  }

  @Test
  void recordsInAnArrayGetOneMessageThatNamesTheCause() {
    assertThat(read("[\n  {\n \"flow\": \"a\",\n \"data\": \"x\"\n }\n]".getBytes(UTF_8)))
        .isEmpty();
    assertThat(problems).singleElement().asString().contains("one JSON object a line");
  }

  @Test
  void recordInACodePageIsScannedAndNamed() {
    byte[] text = "// Note\n{\"flow\":\"a\",\"data\":\"café ok\"}".getBytes(ISO_8859_1);
    assertThat(shown(read(text))).startsWith("2 caf\ufffd ok");
    assertThat(problems).singleElement().asString().startsWith("in:2: scanned with U+FFFD");
  }

  @Test
  void jsonLogIsLinesAndNotRecords() {
    byte[] log = "{\"flow\": {\"id\": 1}, \"data\": \"x\"}\n".getBytes(UTF_8);
    assertThat(read(log)).extracting(Payload::kind).containsExactly(Payload.Kind.RECORD);
  }

  @Test
  void jsonLogThatAlsoHasFlowAndDataKeepsItsMessage() {
    String line = "{\"flow\":\"checkout\",\"data\":\"x\",\"message\":\"GET /etc/passwd\"}";
    assertThat(shown(read(line.getBytes(UTF_8)))).containsExactly("1 " + line);
  }

  @Test
  void invalidBytesAndRunsOfNulStayInTheirLines() {
    String text = "\0".repeat(4000) + "one \u00ff\u00fe\ntwo\0\n";
    assertThat(read(text.getBytes(ISO_8859_1)))
        .extracting(it -> new String(it.bytes(), ISO_8859_1))
        .containsExactly(text.split("\n"));
  }

  @Test
  void binaryIsOneStream() {
    byte[] noise = new byte[100_000];
    new Random(1).nextBytes(noise);
    assertThat(read(noise)).extracting(Payload::length).containsExactly(65_536, 34_464, 0);
  }

  @Test
  void linePastTheLimitIsNamedAndTheNextIsRead() {
    int limit = 300_000;
    String text =
        "a".repeat(limit)
            + "\r\n"
            + "b".repeat(limit + 1)
            + "\n"
            + "c".repeat(9 * limit)
            + "\nd\n"
            + "e".repeat(2 * limit);
    List<Payload> lines =
        read(text.getBytes(UTF_8), new ReadOptions(InputFormat.LINES, limit, false, false));
    assertThat(lines)
        .extracting(it -> it.origin().line() + ":" + it.length())
        .containsExactly("1:300000", "4:1");
    assertThat(problems)
        .hasSize(3)
        .allMatch(it -> it.matches("in:[235]: not scanned: longer than the limit of 300000 .*"));
  }

  @Test
  void linesAreWholeHoweverThePipeCutsThem() {
    Random random = new Random(2);
    List<String> lines =
        IntStream.range(0, 3000).mapToObj(i -> i + "🙂".repeat(random.nextInt(60))).toList();
    byte[] bytes = String.join("\r\n", lines).getBytes(UTF_16);
    InputStream trickle =
        new ByteArrayInputStream(bytes) {
          @Override
          public synchronized int read(byte[] into, int offset, int length) {
            return super.read(into, offset, Math.min(length, 1 + random.nextInt(700)));
          }
        };
    assertThat(read(trickle, ReadOptions.DEFAULTS))
        .extracting(it -> new String(it.bytes(), UTF_8))
        .isEqualTo(lines);
  }

  @Test
  @Timeout(20)
  void lineOfAPipeIsGivenBeforeTheNextArrives() throws IOException {
    try (PipedOutputStream writer = new PipedOutputStream();
        PayloadReader reader =
            Inputs.open("in", new PipedInputStream(writer), ReadOptions.DEFAULTS, it -> {})) {
      writer.write("hello\n\nhalf a li".getBytes(UTF_8));
      assertThat(reader.next().length()).isEqualTo(5);
      assertThat(reader.isReady()).isFalse();
    }
  }

  @Test
  void cutOffArchiveGivesWhatCameBefore() throws IOException {
    byte[] text =
        IntStream.range(0, 100_000)
            .mapToObj(i -> "line " + i + "\n")
            .collect(Collectors.joining())
            .getBytes(UTF_8);
    for (byte[] whole : List.of(gzip(text), Zstd.compress(text))) {
      problems.clear();
      assertThat(read(Arrays.copyOf(whole, whole.length * 3 / 4))).hasSizeBetween(30_000, 90_000);
      assertThat(problems).singleElement().asString().startsWith("in: the rest was not scanned");
    }
  }

  @Test
  void archiveThatCannotBeOpenedIsNamed() {
    assertThat(read("PK\3\4rest".getBytes(UTF_8))).isEmpty();
    assertThat(problems).singleElement().asString().contains("this is zip");
  }

  @Test
  void foldersAreReadInNameOrderAndMissingFilesNamed(@TempDir Path folder) throws IOException {
    Path late = Files.writeString(folder.resolve("z.log"), "z");
    Path early =
        Files.writeString(Files.createDirectory(folder.resolve("a")).resolve("b.log"), "b");
    Files.createSymbolicLink(folder.resolve("loop"), folder);
    assertThat(Inputs.expand(List.of(folder.toString(), "-"), it -> {}))
        .containsExactly(early.toString(), late.toString(), "-");
    try (PayloadReader reader =
        Inputs.open("nowhere.log", ReadOptions.DEFAULTS, it -> problems.add(it.toString()))) {
      assertThat(reader.next()).isNull();
    }
    assertThat(problems).containsExactly("nowhere.log: no such file or folder");
  }

  private static List<byte[]> savedInManyWays(String text) throws IOException {
    byte[] plain = text.getBytes(UTF_8);
    byte[] windows = ("\ufeff" + text.replace("\n", "\r\n")).getBytes(UTF_16LE);
    ByteArrayOutputStream members = new ByteArrayOutputStream();
    members.write(gzip(Arrays.copyOf(plain, 5)));
    members.write(gzip(Arrays.copyOfRange(plain, 5, plain.length)));
    return List.of(
        plain,
        ("\ufeff" + text).getBytes(UTF_8),
        text.replace("\n", "\r\n").getBytes(UTF_8),
        text.replace("\n", "\r").getBytes(UTF_8),
        windows,
        text.getBytes(UTF_16),
        text.getBytes(UTF_16LE),
        gzip(windows),
        members.toByteArray(),
        Zstd.compress(plain));
  }

  private static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  private static List<String> shown(List<Payload> payloads) {
    return payloads.stream()
        .map(it -> it.origin().line() + " " + new String(it.bytes(), UTF_8))
        .toList();
  }

  private List<Payload> read(byte[] bytes) {
    return read(bytes, ReadOptions.DEFAULTS);
  }

  private List<Payload> read(byte[] bytes, ReadOptions options) {
    return read(new ByteArrayInputStream(bytes), options);
  }

  private List<Payload> read(InputStream in, ReadOptions options) {
    List<Payload> payloads = new ArrayList<>();
    try (PayloadReader reader = Inputs.open("in", in, options, it -> problems.add(it.toString()))) {
      for (Payload next = reader.next(); next != null; next = reader.next()) {
        payloads.add(next);
      }
    }
    return payloads;
  }
}
