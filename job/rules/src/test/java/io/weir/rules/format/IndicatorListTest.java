package io.weir.rules.format;

import static io.weir.rules.Rig.compile;
import static io.weir.rules.Rig.ids;
import static io.weir.rules.Rig.load;
import static io.weir.rules.Rig.scanLine;
import static org.assertj.core.api.Assertions.assertThat;

import io.weir.rules.LoadedRules;
import io.weir.rules.RuleSet;
import io.weir.rules.model.RuleProblem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class IndicatorListTest {

  @ParameterizedTest
  @CsvSource(
      delimiterString = " -> ",
      value = {
        "Evil[.]Example -> evil.example",
        "evil(dot)example -> evil.example",
        "*.evil.example. -> evil.example",
        "hXXps[://]evil[.]example/a -> https://evil.example/a",
        "192.0.2[.]1 -> 192.0.2.1",
        "192.0.2.1/32 -> 192.0.2.1",
        "bob[@]evil[.]example -> bob@evil.example",
        "0.0.0.0 evil.example -> evil.example",
        "||evil.example^ -> evil.example",
        "\"evil.example\", -> evil.example",
        "evil.example  # seen in May -> evil.example",
        "192.0.2.0/24 ; case 7 -> 192.0.2.0/24",
        "Failed password # twice -> Failed password # twice"
      })
  void entryIsReadAsItOccursInTraffic(String entry, String id) {
    assertThat(ids(load("list.txt", entry))).containsExactly(id);
  }

  @Test
  void addressesAndNamesAreFoundInTheirOtherSpelling() {
    assertThat(ids(load("l", "2001:0db8:0:0:0:0:0:0001\nbücher.example")))
        .containsExactly(
            "2001:0db8:0:0:0:0:0:0001", "2001:db8::1", "bücher.example", "xn--bcher-kva.example");
  }

  @ParameterizedTest
  @ValueSource(strings = {"https://evil.example/Änderung.exe", "straße.example", "ÖL.example"})
  void entryBeyondAsciiMatchesAsItIsWritten(String entry) {
    assertThat(scanLine(compile("l", entry), "get " + entry + " now")).hasSize(1);
  }

  @Test
  void hostsFileGivesItsBlockedNamesAlone() {
    assertThat(
            ids(
                load(
                    "hosts",
                    "127.0.0.1\tlocalhost\n::1\tip6-localhost\n0.0.0.0\ta.example\n0.0.0.0\tb.example")))
        .containsExactly("a.example", "b.example");
  }

  @Test
  void otherTextIsFoundAnywhereAndInItsOwnCase() {
    RuleSet rules = compile("l", "/etc/passwd\nunion select");
    assertThat(scanLine(rules, "x/etc/passwd2 UNION SELECT"))
        .extracting(it -> it.signature().rule())
        .containsExactly("/etc/passwd");
  }

  @Test
  void titlesAndHeaderAreLeftOutAndNamed() {
    LoadedRules loaded =
        load("l", "Weekly threat report\n=====\n\nDomain\nevil.example\nEVIL.example\nbad.example");
    assertThat(ids(loaded)).containsExactly("evil.example", "bad.example");
    assertThat(loaded.notes()).extracting(RuleProblem::line).containsExactly(1, 2, 4);
  }

  @Test
  void textAboveIndicatorsIsKeptUnlessItReadsLikeATitle() {
    assertThat(ids(load("l", "Failed password\nevil.example\nbad.example")))
        .contains("Failed password");
  }

  @Test
  void indicatorFollowedByUnmarkedTextIsAmbiguous() {
    assertThat(load("l", "a.example\nb.example\nc.example phishing site").problems())
        .singleElement()
        .asString()
        .startsWith("l:3: an indicator with more text");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "type,value,link\ndomain,a.example,https://x.example/1\nip,192.0.2.1,https://x.example/2",
        "Export of May;;\n;;\nType;IOC;Seen\ndomain;a.example;1,5\nip;192.0.2.1;2,5\n;;",
        "Source,,Value\nindicator,type,score\na.example,domain,3\n192.0.2.1,ip,4",
        "sep=;\nfirst;second\nx;a.example\ny;192.0.2.1",
        "# Feed\n# \"id\",\"ioc_value\",\"reference\"\n\"1\", \"a[.]example\", \"x.example\"\n\"2\", \"192.0.2.1\", \"y.example\"",
        "#fields\tindicator\tindicator_type\tmeta.source\na.example\tIntel::DOMAIN\tx.example\n192.0.2.1\tIntel::ADDR\tx.example",
        "2026-01-05|a.example\n2026-01-06|192.0.2.1",
        "domain,ip,notes\na.example,,\"two\nlines\"\n,192.0.2.1,"
      })
  void indicatorColumnIsFoundInATableOfAnyName(String table) {
    assertThat(ids(load("feed.csv", table))).containsExactly("a.example", "192.0.2.1");
    assertThat(ids(load("feed.txt", table))).containsExactly("a.example", "192.0.2.1");
  }

  @Test
  void ambiguousTableNamesItsColumnsAndTakesAChoice() {
    String table = "seen,from\na.example,b.example";
    assertThat(load("f.csv", table).problems())
        .singleElement()
        .asString()
        .contains("seen, from", "#NAME");
    assertThat(ids(load("f.csv#From", table))).containsExactly("b.example");
    assertThat(ids(load("f.csv#1", table))).containsExactly("a.example");
    assertThat(load("f.csv#to", table).problems())
        .singleElement()
        .asString()
        .contains("no column to");
  }

  @Test
  void headingThatItsCellsContradictIsAmbiguous() {
    assertThat(load("f.csv", "site,value\na.example,3").problems())
        .singleElement()
        .asString()
        .contains("value holds other text, and site");
  }

  @Test
  void descriptionBecomesTheMessage() {
    RuleSet rules =
        compile("f.csv", "indicator,description\na.example,\"Loader, stage 2\"\nb.example,");
    assertThat(scanLine(rules, "a.example b.example"))
        .extracting(it -> it.signature().message())
        .containsExactly("Loader, stage 2", "Listed in f.csv");
  }

  @Test
  void unpairedQuoteIsNamed() {
    assertThat(load("f.csv", "indicator,note\na.example,x\nb.example,\"y\nc.example,z").problems())
        .singleElement()
        .asString()
        .contains("line 3");
  }
}
