package io.weir.rules.pattern;

import static org.assertj.core.api.Assertions.assertThat;

import io.weir.rules.Rig;
import io.weir.rules.RuleSet;
import io.weir.rules.model.InspectOptions;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BoundaryTest {
  private static final String MD5 = "0123456789abcdef0123456789abcdef";
  private static final RuleSet RULES =
      Rig.compile(
          "iocs.txt",
          String.join(
              "\n",
              "evil.example",
              "10.1.1.1",
              "172.16.8.0/22",
              "2001:db8::1",
              MD5,
              "bob@mail.example",
              "hxxps://site[.]example"));

  @ParameterizedTest
  @CsvSource({
    "evil.example, evil.example",
    "GET http://WWW.Evil.Example/x, Evil.Example",
    "ask evil.example. now, evil.example",
    "ask evil.example., evil.example",
    "evil.example:443, evil.example",
    "?to=http%3A%2F%2Fevil.example%2F, evil.example",
    "notevil.example,",
    "not-evil.example,",
    "evil.examples,",
    "evil.example.org,",
    "evil.example-cdn.org,",
    "from 10.1.1.1:22, 10.1.1.1",
    "from 10.1.1.1., 10.1.1.1",
    "110.1.1.10,",
    "110.1.1.1,",
    "10.1.1.10,",
    "1.10.1.1.1,",
    "10.1.1.1.5,",
    "src=172.16.11.254 x, 172.16.11.254",
    "172.16.8.1, 172.16.8.1",
    "172.16.12.1,",
    "172.16.8.256,",
    "9.172.16.8.1,",
    "[2001:DB8::1]:80, 2001:DB8::1",
    "src:2001:db8::1: refused, 2001:db8::1",
    "2001:db8::1f,",
    "2001:db8::1:2,",
    "ab:2001:db8::1,",
    "md5_" + MD5 + ".exe, " + MD5,
    MD5 + "01234567,",
    "a" + MD5 + ",",
    "<Bob@mail.example>, Bob@mail.example",
    "jimbob@mail.example,",
    "https://site.example/a, https://site.example",
    "https://site.example.org/a,"
  })
  void indicatorMatchesOnItsBoundariesWhereverTheTextIsCut(String text, String matched) {
    List<String> expected = matched == null ? List.of() : List.of(matched);
    assertThat(Rig.scanLine(RULES, text)).extracting(it -> it.match().text()).isEqualTo(expected);
    for (int cut = 0; cut <= text.length(); cut++) {
      Rig rig =
          Rig.scanFlow(RULES, InspectOptions.DEFAULTS, text.substring(0, cut), text.substring(cut));
      assertThat(rig.alerts)
          .as("cut at %d", cut)
          .extracting(it -> it.match().text())
          .isEqualTo(expected);
    }
    String padded = " ".repeat(100) + text;
    assertThat(Rig.scanFlow(RULES, Rig.ALL_MATCHES, padded.split("")).alerts)
        .extracting(it -> padded.substring((int) it.match().start(), (int) it.match().end()))
        .isEqualTo(expected);
  }
}
