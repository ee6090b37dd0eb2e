package io.weir.rules;

import static io.weir.rules.Rig.file;
import static io.weir.rules.Rig.load;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.weir.rules.family.RuleTable;
import io.weir.rules.model.RuleFile;
import io.weir.rules.model.RuleProblem;
import io.weir.rules.pattern.PatternRule;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class RuleLoaderTest {

  static Stream<Arguments> files() {
    return Stream.of(
        Arguments.of("regex", "# Ours\n1:/café \\d+/i\nname:/b/ # Why\n"),
        Arguments.of("list", "evil.example\ncafé au lait\n"),
        Arguments.of(
            "csv", "type,indicator,comment\nip,192.0.2.1,Café\ndomain,evil.example,\"a, b\"\n"),
        Arguments.of("clamav", "One:0:*:6162??63\nTwo:0:4:61626364\n"),
        Arguments.of(
            "gitleaks",
            "[[rules]]\nid = 'a'\nregex = 'aa+'\n[[rules]]\nid = 'b'\nregex = 'bb+'\n"));
  }

  @Test
  void namedRegexWithAnotherEnginesFlagIsRefusedAndNotTakenAsText() {
    LoadedRules loaded = load("rules", "sqli:/union\\s+select/gi");
    assertThat(loaded.rules()).isEmpty();
    assertThat(loaded.problems()).singleElement().asString().contains("unknown flag 'g'");
  }

  @Test
  void messageMayFollowARegexThatEndsInABackslash() {
    assertThat(Rig.scanLine(Rig.compile("rules", "1:/Temp\\\\/ # In a folder"), "C:\\Temp\\a"))
        .extracting(it -> it.signature().message())
        .containsExactly("In a folder");
  }

  @Test
  void noRuleMakesAnAlertTooLargeToSend() {
    String huge = "m".repeat(2 << 20);
    assertThat(Rig.scanLine(Rig.compile("rules", "1:/a/ # " + huge), "a"))
        .extracting(it -> it.signature().message())
        .containsExactly(huge.substring(0, 4096) + "…");
    assertThat(load("rules", huge + ":/a/").problems())
        .singleElement()
        .asString()
        .contains("the id is longer");
  }

  @ParameterizedTest
  @MethodSource("files")
  void formatIsRecognisedByContentAndReadsTheSameHoweverItIsSaved(String format, String text) {
    LoadedRules plain = load("rules", text);
    assertThat(plain.files().get(0).format()).isEqualTo(format);
    assertThat(plain.rules()).hasSize(2);
    List<byte[]> saved =
        List.of(
            ("\ufeff" + text).getBytes(UTF_8),
            ("\ufeff" + text.replace("\n", "\r\n")).getBytes(UTF_16LE),
            text.getBytes(UTF_16),
            text.getBytes(UTF_16LE),
            text.replace("\n", "\r").getBytes(UTF_8),
            ("\n \n " + text.replace("\n", " \t\n\n  ")).getBytes(UTF_8),
            text.strip().getBytes(UTF_8));
    for (byte[] bytes : saved) {
      assertThat(meaning(load(new RuleFile("rules", bytes)))).isEqualTo(meaning(plain));
    }
  }

  @Test
  void duplicateIdIsReportedWithBothPlaces() {
    LoadedRules loaded = load(file("a.txt", "1:/a/\n2:/b/"), file("b.txt", "# Note\n\n2:/c/"));
    assertThat(loaded.problems())
        .singleElement()
        .hasToString("b.txt:3: duplicate id 2, first used at a.txt:2");
  }

  @Test
  void eachBadRegexLineIsNamedAndTheOthersLoad() {
    LoadedRules loaded = load("r.txt", "1:/ok/\n  2:/ab)/\n3:/a/q\n4:/abc\nabc\n5:/a*/");
    assertThat(loaded.rules()).hasSize(1);
    assertThat(loaded.problems()).extracting(RuleProblem::line).containsExactly(2, 3, 4, 5, 6);
    assertThat(loaded.problems()).extracting(RuleProblem::column).startsWith(8, 6, 7);
  }

  @Test
  void hashAfterASlashIsAMessageOrRegexOnlyWhereOneReadingIsValid() {
    LoadedRules loaded = load("r.txt", "1:/[/ #]x/\n2:/a/ # See /etc/motd\n3:/a/ # See http://x/");
    assertThat(loaded.rules())
        .extracting(it -> ((PatternRule) it).message())
        .containsExactly("/[/ #]x/", "See /etc/motd");
    assertThat(loaded.problems())
        .singleElement()
        .asString()
        .startsWith("r.txt:3:7: this # may begin a message");
  }

  @Test
  void codePageIsRefusedInAPatternButNotInAComment() {
    LoadedRules loaded =
        load(new RuleFile("r.txt", "# café\n1:/a/\n2:/café/".getBytes(ISO_8859_1)));
    assertThat(loaded.problems()).singleElement().asString().startsWith("r.txt:3: not UTF-8");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a.yar|x|YARA",
        "rules.txt|rule Evil {|YARA",
        "feed|{\"type\": \"bundle\"}|JSON",
        "feed.csv|<!DOCTYPE html>|HTML",
        "main.hdb|abc|ClamAV database",
        "pyproject.toml|a = 1|not a gitleaks"
      })
  void fileOfAnotherToolIsRefusedByName(String name, String text, String reason) {
    assertThat(load(name, text).problems()).singleElement().asString().contains(reason);
  }

  @Test
  void urlsAndWindowsPathsAreNoRegexLines() {
    assertThat(load("l", "http://evil.example/\nC:/Temp/s").files().get(0).format())
        .isEqualTo("list");
  }

  private static List<String> meaning(LoadedRules loaded) {
    assertThat(loaded.problems()).isEmpty();
    return loaded.rules().stream().map(RuleTable::encode).map(HexFormat.of()::formatHex).toList();
  }
}
