package io.weir.cli.scan;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OfflineCommandsTest {
  private static final ObjectMapper JSON = new ObjectMapper();

  @TempDir Path folder;
  private Path rules;
  private Path log;

  @BeforeEach
  void writeSamples() throws IOException {
    rules = write("rules.txt", "1:/passwd/ # Password file\nlogin:/user=\\w+;/");
    log = write("app.log", "quiet\ncat passwd \u001b[2J\nuser=bob;\n");
  }

  @Test
  void scanPrintsEveLinesWithFileAndLine() throws IOException {
    Run run = Run.scan("-r", rules, log);
    assertThat(run.status()).isZero();
    assertThat(run.err()).isEmpty();
    assertThat(run.out()).hasLineCount(2);
    JsonNode match = JSON.readTree(run.out()).get("match");
    assertThat(List.of("input", "line", "start", "end", "text"))
        .map(field -> match.get(field).asText())
        .containsExactly(log.toString(), "2", "4", "10", "passwd");
  }

  @Test
  void textIsAlignedEscapedAndSummedUp() {
    Run run = Run.scan("--output", "text", "-r", rules, log);
    assertThat(run.out().lines().map(line -> line.substring(line.indexOf("app.log"))))
        .containsExactly(
            "app.log:2  1      Password file  cat «passwd» \\x1b[2J",
            "app.log:3  login  /user=\\w+;/    «user=bob;»");
    assertThat(run.err())
        .contains("Top rules", "1  1  Password file", "Top sources", "2 alerts from 2 rules");
  }

  @Test
  void exitStatusTellsAlertsFromBadInputAndBadUsage() throws IOException {
    assertThat(Run.scan("--fail-on-alert", "-r", rules, log).status()).isEqualTo(3);
    assertThat(Run.scan("--fail-on-alert", "-r", rules, write("calm.log", "calm")).status())
        .isZero();
    assertThat(Run.scan(log).status()).isEqualTo(2);
    assertThat(Run.scan("--layout", "none", "-r", rules, log).status()).isEqualTo(2);
    Run missing = Run.scan("-r", rules, "nowhere.log", log);
    assertThat(missing.status()).isEqualTo(1);
    assertThat(missing.err()).isEqualTo("weir: nowhere.log: no such file or folder\n");
    assertThat(missing.out()).hasLineCount(2);
  }

  @Test
  void badRuleStopsTheScanUnlessSkipped() throws IOException {
    Path bad = write("bad.txt", "1:/passwd/\n2:/(/");
    Run stopped = Run.scan("-r", bad, log);
    assertThat(stopped.status()).isEqualTo(1);
    assertThat(stopped.out()).isEmpty();
    assertThat(stopped.err()).contains("bad.txt:2:", "--skip-invalid");
    Run skipped = Run.scan("--skip-invalid", "-r", bad, log);
    assertThat(skipped.status()).isZero();
    assertThat(skipped.out()).hasLineCount(1);
    assertThat(skipped.err()).contains("bad.txt:2:", "skipped 1 rule");
  }

  @Test
  void eachInputHasItsOwnFlows() throws IOException {
    Path first =
        write(
            "a.jsonl", "{\"flow\":\"f\",\"data\":\"pas\"}\n{\"flow\":\"f\",\"data\":\"swd pas\"}");
    Path second = write("b.jsonl", "{\"flow\":\"f\",\"data\":\"swd\"}");
    assertThat(Run.scan("-r", rules, first, second).out()).hasLineCount(1).contains("a.jsonl");
  }

  @Test
  void signaturesForWholeFilesMatchAcrossLines() throws IOException {
    assertThat(
            Run.scan("-r", write("a.ndb", "Two.Lines:0:0:610a62"), write("page.php", "a\nb")).out())
        .contains("Two.Lines");
  }

  @Test
  void scanSaysWhenLinesAreNotWhatTheRulesExpect() throws IOException {
    Path latin =
        Files.write(folder.resolve("old.log"), new byte[] {'a', '\n', 'c', 'a', 'f', (byte) 0xe9});
    assertThat(Run.scan("-r", write("wide.txt", "café"), latin).err())
        .contains("old.log:2: not UTF-8");
    assertThat(Run.scan("-r", rules, latin).err()).isEmpty();
    assertThat(Run.scan("-r", write("a.ndb", "A:0:0:610a62"), log).err())
        .contains("--input-format raw");
  }

  @Test
  void outputIsTheSameOnAnyNumberOfThreads() throws IOException {
    Random random = new Random(1);
    StringBuilder records = new StringBuilder();
    StringBuilder lines = new StringBuilder();
    for (int i = 0; i < 12_000; i++) {
      String text =
          random.ints(20, 'a', 'f').mapToObj(Character::toString).collect(Collectors.joining());
      records.append("{\"flow\":\"f%d\",\"data\":\"%s\"}\n".formatted(random.nextInt(40), text));
      lines.append(text).append('\n');
    }
    Path patterns = write("p.txt", "1:/abc/\n2:/dd.{9}ee/\n3:/aa$/");
    Path inputs = Files.createDirectory(folder.resolve("inputs"));
    write("inputs/a.jsonl", records.toString());
    write("inputs/b.log", lines.toString());
    String serial = Run.scan("--threads", 1, "-r", patterns, inputs).out();
    assertThat(serial.lines().count()).isGreaterThan(3000);
    for (int threads : new int[] {2, 7}) {
      assertThat(Run.scan("--threads", threads, "-r", patterns, inputs).out().equals(serial))
          .as("%d threads", threads)
          .isTrue();
    }
  }

  @Test
  void checkNamesEachProblemAndLeavesLicencesOut() throws IOException {
    Path pack = Files.createDirectory(folder.resolve("pack"));
    write("pack/LICENSE", "All rights");
    write("pack/.hidden", "secret");
    write("pack/a.txt", "1:/a/\n2:/b/z\n1:/c/");
    Run run = Run.of("check", "-r", pack);
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out())
        .contains(
            "a.txt:2:6: unknown flag 'z'",
            "a.txt:3: duplicate id 1",
            "(regex): 1 rule loaded, 2 refused");
    JsonNode report = JSON.readTree(Run.of("check", "--json", "--list", "-r", pack).out());
    assertThat(report.get("rules")).hasToString("[\"1\"]");
    assertThat(Run.of("check", "-r", rules).status()).isZero();
  }

  @Test
  void checkTakesAColumnAfterTheName() throws IOException {
    Path table = write("t.csv", "one,two\na.example,b.example");
    assertThat(Run.of("check", "--list", "-r", table + "#two").out()).startsWith("b.example\n");
  }

  @Test
  void benchCountsEveryMatchOfOnePass() throws IOException {
    Path records =
        write(
            "r.jsonl",
            "{\"flow\":\"f\",\"data\":\"passwd pas\"}\n{\"flow\":\"f\",\"data\":\"swd passwd\"}");
    JsonNode figures =
        JSON.readTree(Run.of("bench", "--json", "--seconds", 0.05, "-r", rules, records).out());
    assertThat(figures.get("matches").asInt()).isEqualTo(3);
    assertThat(List.of("mb_per_s", "automaton_bytes", "flow_state_bytes", "compile_ms"))
        .allMatch(key -> figures.get(key).asDouble() > 0);
  }

  @Test
  void benchOfIndicatorsCountsOnlyMatchesOnTheirBoundaries() throws IOException {
    Path list = write("l.txt", "evil.example");
    Path input = write("dns.log", "notevil.example evil.example");
    JsonNode figures =
        JSON.readTree(Run.of("bench", "--json", "--seconds", 0.05, "-r", list, input).out());
    assertThat(figures.get("matches").asInt()).isEqualTo(1);
    assertThat(figures.get("mb_per_s")).isEqualTo(figures.get("inspector_mb_per_s"));
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }
}
