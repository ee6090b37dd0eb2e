package io.weir.rules.format;

import static io.weir.rules.Rig.compile;
import static io.weir.rules.Rig.load;
import static io.weir.rules.Rig.scanFlow;
import static io.weir.rules.Rig.scanLine;
import static org.assertj.core.api.Assertions.assertThat;

import io.weir.engine.CompileOptions;
import io.weir.rules.LoadedRules;
import io.weir.rules.Rig;
import io.weir.rules.RuleSet;
import io.weir.rules.model.Alert;
import io.weir.rules.model.InspectOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GitleaksFormatTest {
  private static final String CONFIG =
      """
      [allowlist]
      paths = ['''(^|/)fixtures/''']
      stopwords = ["SAMPLE"]

      [[rules]]
      id = "token"
      description = "A token"
      regex = '''(token|key)=([a-z0-9]{12})(?:\\s|$)'''
      secretGroup = 2
      entropy = 3
      keywords = ["Acme"]
      [[rules.allowlists]]
      regexes = ['''^0''']
      [[rules.allowlists]]
      regexTarget = "match"
      regexes = ['''^key=9''']
      [[rules.allowlists]]
      condition = "AND"
      regexTarget = "line"
      regexes = ['''DEBUG''']
      paths = ['''\\.txt$''']

      [[rules]]
      id = "php-only"
      regex = '''pw\\((\\w+)\\)'''
      path = '''\\.php$'''

      [[rules]]
      id = "block"
      regex = '''BEGIN KEY[\\s\\S]*?END KEY'''
      """;
  private static final RuleSet RULES = compile("gitleaks.toml", CONFIG);

  @ParameterizedTest
  @CsvSource({
    "a.log, ACME token=k3j9x7q2m5z8, 1",
    "a.log, token=k3j9x7q2m5z8, 0",
    "a.log, acme token=aaaabbbbcccc, 0",
    "a.log, acme token=aaaabbbbcccc key=k3j9x7q2m5z8, 1",
    "a.log, acme token=03j9x7q2m5z8, 0",
    "a.log, acme key=93jkx7q2m5z8, 0",
    "a.log, acme token=93jkx7q2m5z8, 1",
    "a.log, acme token=k3samplej9x7, 0",
    "a.log, acme token=k3j9x7q2m5z8 # gitleaks:allow, 0",
    "a.log, DEBUG acme token=k3j9x7q2m5z8, 1",
    "a.txt, DEBUG acme token=k3j9x7q2m5z8, 0",
    "fixtures/a.log, acme token=k3j9x7q2m5z8, 0",
    "a.php, pw(hunter2), 1",
    "a.log, pw(hunter2), 0"
  })
  void keywordsEntropyPathsAndAllowlistsDecide(String input, String line, int alerts) {
    assertThat(scanLine(RULES, InspectOptions.DEFAULTS, input, line)).hasSize(alerts);
  }

  @Test
  void secretIsMaskedUnlessAskedFor() {
    String line = "acme token=k3j9x7q2m5z8";
    assertThat(scanLine(RULES, line).get(0).match().excerpt()).isEqualTo("token=********");
    assertThat(scanLine(RULES, new InspectOptions(false, true), "a", line).get(0).match().excerpt())
        .isEqualTo(line);
  }

  @Test
  void otherRulesDoNotGiveASecretAway() {
    LoadedRules both = load(Rig.file("g.toml", CONFIG), Rig.file("r.txt", "1:/acme/\n2:/x7q2/"));
    RuleSet rules = RuleSet.compile(both.rules(), CompileOptions.defaults());
    assertThat(scanLine(rules, "acme token=k3j9x7q2m5z8 key=w4r6t1y8u2p5"))
        .extracting(it -> it.match().excerpt())
        .hasSize(3)
        .startsWith("acme token=******** key=********")
        .noneMatch(text -> text.matches(".*(k3j|x7q|5z8|w4r|2p5).*"));
  }

  @Test
  void secretIsFoundOnceAndMaskedWhereverAStreamIsCut() {
    String text = "acme token=k3j9x7q2m5z8 and token=p3j9x7q2m5z8toolong";
    for (int cut = 1; cut < text.length(); cut++) {
      assertThat(
              scanFlow(RULES, InspectOptions.DEFAULTS, text.substring(0, cut), text.substring(cut))
                  .alerts)
          .as("cut at %d", cut)
          .extracting(it -> it.match().excerpt())
          .containsExactly("token=******** ");
    }
  }

  @Test
  void secretLongerThanWhatIsKeptStillAlertsAndShowsNothing() {
    Rig rig =
        scanFlow(RULES, InspectOptions.DEFAULTS, "BEGIN KEY" + "q".repeat(3000), "qqq END KEY");
    assertThat(rig.alerts)
        .extracting(Alert::match)
        .singleElement()
        .extracting(it -> it.excerpt())
        .isEqualTo("…********");
  }

  @Test
  void secretDeepInALongRecordIsStillChecked() {
    RuleSet rules =
        compile(
            "g.toml", "[[rules]]\nid = 'k'\nregex = '[\\w.-]{0,50}?key=(\\w{8});'\nentropy = 2");
    String line = "word_".repeat(100_000) + "key=aaaaaaaa; key=k3j9x7q2;";
    assertThat(scanLine(rules, Rig.ALL_MATCHES, "a", line))
        .extracting(it -> it.match().start())
        .containsExactly(500_014L);
  }

  @Test
  void pathOnlyAndMalformedEntriesAreNamed() {
    LoadedRules loaded =
        load(
            "g.toml",
            """
            [[rules]]
            id = "keystore"
            path = 'p12$'
            [[rules]]
            id = "broken"
            regex = '('
            [[rules]]
            id = "group"
            regex = '(a)'
            secretGroup = 2
            [[rules]]
            id = "composite"
            regex = 'a'
            [[rules.required]]
            id = "group"
            """);
    assertThat(loaded.notes())
        .singleElement()
        .asString()
        .startsWith("g.toml:1: left out: keystore");
    assertThat(loaded.problems())
        .extracting(it -> it.line() + " " + it.reason().split(":", 2)[0])
        .containsExactly("4 broken", "7 group", "11 composite");
  }

  @Test
  void brokenTomlAndExtendAreRefused() {
    assertThat(load("g.toml", "[[rules]]\nid = = 1").problems().get(0).toString())
        .startsWith("g.toml:2: not valid TOML");
    assertThat(load("g.toml", "[extend]\nuseDefault = true").problems().get(0).reason())
        .contains("[extend]");
  }
}
