package io.weir.rules.ids;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import io.weir.engine.CompileOptions;
import io.weir.rules.LoadedRules;
import io.weir.rules.Rig;
import io.weir.rules.RuleLoader;
import io.weir.rules.RuleSet;
import io.weir.rules.model.LoadOptions;
import io.weir.rules.model.RuleFile;
import io.weir.rules.model.RuleProblem;
import io.weir.traffic.craft.CaptureBuilder;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IdsFormatTest {
  private static final RuleFile CONFIG =
      Rig.file(
          "etc/suricata.yaml",
          """
          %YAML 1.1
          ---
          vars:
            address-groups:
              HOME_NET: "[192.0.2.0/24]"
              EXTERNAL_NET: "!$HOME_NET"
            port-groups:
              HTTP_PORTS: [80, 8080]
          outputs: !include outputs.yaml
          """);
  private static final RuleFile INBOUND =
      Rig.file("a.rules", "alert tcp $EXTERNAL_NET any -> $HOME_NET $HTTP_PORTS (flags:S; sid:1;)");

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '`',
      textBlock =
          """
          lua:x.lua;                                ¦ lua          ¦ the keyword lua is not supported
          xbits:isset,b,track ip_src;               ¦ xbits        ¦ across flows is not supported
          byte_test:1,=,1,0,dce;                    ¦ byte_test    ¦ dce is not supported
          content:"a" nocase;                       ¦ bad content  ¦ semicolon
          content:abc;                              ¦ bad content  ¦ double quotes
          content:"|4|";                            ¦ bad content  ¦ pairs of hexadecimal digits
          content:"a" content:"b";                  ¦ bad content  ¦ semicolon
          nocase;                                   ¦ bad nocase   ¦ must follow a content
          content:"abc"; depth:2;                   ¦ bad depth    ¦ can never fit
          content:"a"; depth:2; within:2;           ¦ bad within   ¦ as well as
          content:"a"; distance:n;                  ¦ bad distance ¦ defines n
          http.host; content:"A";                   ¦ bad content  ¦ lower case
          pcre:"/(/";                               ¦ bad pcre     ¦ pcre:
          pcre:"/a/q";                              ¦ bad pcre     ¦ no flag q
          dotprefix; content:"a";                   ¦ bad dotprefix ¦ must follow a buffer
          flow:to_server,to_client;                 ¦ bad flow     ¦ both directions
          flow:to_server; http.stat_code; content:"2"; ¦ direction ¦ looks at a response
          http.uri; content:"a"; tls.sni; content:"b"; ¦ tls.sni with the rule's other buffers ¦ not supported
          dsize:5<>6;                               ¦ bad dsize    ¦ no number lies
          threshold:type limit, count 1, seconds 1; ¦ bad threshold ¦ needs the setting track
          alert nfs any any -> any any ()           ¦ protocol nfs ¦ not supported
          alert tcp any -> any any ()               ¦ header       ¦ expected a header
          alert tcp any any <- any any ()           ¦ header       ¦ must be -> or <>
          alert tcp $NOPE any -> any any ()         ¦ variable     ¦ --var NOPE=
          alert tcp !any any -> any any ()          ¦ address      ¦ no address is in
          alert tcp 10.0.0.0/33 any -> any any ()   ¦ address      ¦ is not an address
          alert tcp any 70000 -> any any ()         ¦ port         ¦ is not a port
          """)
  void aRuleThatCannotBeHonouredIsRefusedByKind(String rule, String kind, String reason) {
    LoadedRules loaded = Rig.load("a.rules", Sensor.numbered("content:\"good\";", rule));
    assertThat(loaded.rules()).hasSize(1);
    assertThat(loaded.problems()).extracting(RuleProblem::kind).containsExactly(kind);
    assertThat(loaded.problems().get(0).toString()).startsWith("a.rules:2").contains(reason);
  }

  @Test
  void aProblemNamesTheColumnOfItsKeyword() {
    assertThat(Rig.load("a.rules", "  alert ip any any -> any any (sid:1; lua:x;)").problems())
        .extracting(RuleProblem::column)
        .containsExactly(39);
  }

  @Test
  void rulesMaySpanLinesAndAreRecognisedUnderAnyName() {
    String text =
        """
        # alert tcp any any -> any any (sid:9;)
        ipvar WATCHED [192.0.2.7, 192.0.2.8]
        alert tcp any any -> $WATCHED any (content:"a"; \\
          sid:1;)  # a comment
        /* alert tcp any any -> any any (sid:8;)
        */
        alert http (
          # Snort 3 needs no backslash
          msg:"two; (or more)";
          sid:2;
        )
        alert tcp any any -> any any (sid:3)
        """;
    assertThat(Rig.ids(Rig.load("local.txt", text))).containsExactly("1", "2", "3");
  }

  @Test
  void aRuleThatIsCutOffDoesNotTakeTheNextWithIt() {
    LoadedRules loaded =
        Rig.load("a.rules", "alert tcp any any -> any any (sid:1;\n" + Sensor.numbered("flags:S;"));
    assertThat(loaded.rules()).hasSize(1);
    assertThat(loaded.problems()).extracting(RuleProblem::line).containsExactly(1);
  }

  @Test
  void variablesComeFromTheCommandThenTheConfigurationThenTheStock() {
    assertThat(alerts(Map.of(), INBOUND)).isEmpty();
    assertThat(alerts(Map.of("HOME_NET", "any"), INBOUND)).containsExactly(1);
    assertThat(alerts(Map.of(), INBOUND, CONFIG)).containsExactly(1);
    assertThat(alerts(Map.of("HTTP_PORTS", "81"), INBOUND, CONFIG)).isEmpty();
  }

  @Test
  void aVariableThatRefersToItselfIsRefused() {
    LoadOptions options = new LoadOptions(Map.of("HOME_NET", "[$HOME_NET,$HOME_NET]"));
    assertThat(RuleLoader.load(List.of(INBOUND), options).problems())
        .extracting(RuleProblem::kind)
        .containsExactly("variable");
  }

  @Test
  void classificationConfigGivesCategoryAndPriority() {
    LoadedRules loaded =
        Rig.load(
            Rig.file("classification.config", "config classification: mine,Of my own,2"),
            Rig.file("a.rules", Sensor.numbered("flags:S; classtype:mine;")));
    Sensor sensor = inspect(loaded, Sensor.tcp(talk -> {}));
    assertThat(sensor.alerts.get(0).signature().category()).isEqualTo("Of my own");
    assertThat(sensor.alerts.get(0).signature().severity()).isEqualTo(2);
  }

  @Test
  void snort2RulesAreReadAsSnortReadsThem() {
    CaptureBuilder capture = Sensor.tcp(it -> it.client("GET /A%41 HTTP/1.0\r\nX: y\r\n\r\n"));
    String[] rules = {
      "urilen:4<>6; urilen:5;",
      "content:\"/aa\"; fast_pattern:only; http_uri;",
      "content:\"y|0d 0a 0d 0a|\"; http_header;"
    };
    assertThat(Sensor.sids(capture, rules)).isEmpty();
    String text = Sensor.numbered(rules).replace(" sid:", " metadata:service http; sid:");
    assertThat(inspect(Rig.load("a.rules", text), capture).sids()).containsExactly(1, 2, 3);
  }

  @Test
  void rulesOnFilesInOtherServicesAreNotedOrRefused() {
    String rule = "file_data; content:\"a\"; service:";
    LoadedRules loaded = Rig.load("a.rules", Sensor.numbered(rule + "http,imap;", rule + "pop3;"));
    assertThat(loaded.notes()).extracting(RuleProblem::line).containsExactly(1);
    assertThat(loaded.problems()).extracting(RuleProblem::line).containsExactly(2);
  }

  @Test
  void damagedRulesAreRefusedOrWork() {
    Random random = new Random(1);
    String all = String.join("", RuleFuzzer.SEEDS);
    for (String seed : RuleFuzzer.SEEDS) {
      assertThat(Rig.ids(Rig.load("a.rules", seed))).hasSize(1);
      for (int round = 0; round < 250; round++) {
        StringBuilder text = new StringBuilder(seed);
        for (int changes = 1 + random.nextInt(2); changes > 0; changes--) {
          int at = random.nextInt(text.length());
          int from = random.nextInt(all.length() - 3);
          text.replace(at, at + random.nextInt(3), all.substring(from, from + random.nextInt(3)));
        }
        assertThatCode(() -> RuleFuzzer.fuzzerTestOneInput(text.toString().getBytes(UTF_8)))
            .as("%s", text)
            .doesNotThrowAnyException();
      }
    }
  }

  private static List<Integer> alerts(Map<String, String> variables, RuleFile... files) {
    LoadedRules loaded = RuleLoader.load(List.of(files), new LoadOptions(variables));
    return inspect(loaded, Sensor.tcp(talk -> {})).sids();
  }

  private static Sensor inspect(LoadedRules loaded, CaptureBuilder capture) {
    assertThat(loaded.problems()).isEmpty();
    RuleSet rules = RuleSet.compile(loaded.rules(), CompileOptions.defaults());
    return new Sensor().inspect(rules, Sensor.payloads(capture), false);
  }
}
