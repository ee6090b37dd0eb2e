package io.weir.rules.format;

import static org.assertj.core.api.Assertions.assertThat;

import io.weir.rules.Rig;
import io.weir.rules.RuleSet;
import io.weir.rules.model.InspectOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClamAvFormatTest {

  @ParameterizedTest
  @CsvSource(
      delimiter = ' ',
      value = {
        "*:6162??6364 ab-cd abcd",
        "*:61623?6364 ab7cd abGcd",
        "*:6162?16364 abQcd abRcd",
        "*:6162*6364 abcd cdab",
        "*:6162{2}6364 ab--cd ab---cd",
        "*:6162{-2}6364 abcd ab---cd",
        "*:6162{2-}6364 ab----cd ab-cd",
        "*:6162{1-2}6364 ab--cd abcd",
        "*:6162[1-2]63 ab-c ab---c",
        "*:6162(31|32)6364 ab2cd ab3cd",
        "*:6162(31|32??33)6364 ab2-3cd ab2cd",
        "*:6162!(31|32)6364 ab3cd ab2cd",
        "*:6162!(3132|3334)6364 ab14cd ab34cd",
        "2:616263 --abc ---abc",
        "0:616263 abc -abc",
        "1,2:616263 ---abc ----abc",
        "EOF-4:616263 --abc- abc--",
        "EOF-5,2:616263 -abc abc---"
      })
  void signatureMatchesTheOneTextAndNotTheOther(String signature, String hit, String miss) {
    RuleSet rules = Rig.compile("a.ndb", "Test.Sig:0:" + signature + ":51");
    assertThat(Rig.scanFlow(rules, InspectOptions.DEFAULTS, hit.split("")).ends()).hasSize(1);
    assertThat(Rig.scanFlow(rules, InspectOptions.DEFAULTS, miss).ends()).isEmpty();
  }

  @Test
  void farOffsetIsExact() {
    RuleSet rules = Rig.compile("a.ndb", "Far:0:100000:616263");
    assertThat(Rig.scanFlow(rules, Rig.ALL_MATCHES, "abc" + "\n".repeat(99_997), "abcabc").ends())
        .containsExactly("Far@100003");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "A:1:*:616263;a.ndb:1: target type 1",
        "A:0:EP+4:616263;a.ndb:1: offset EP+4",
        "A:0:*:61626;a.ndb:1:12: a byte is two hex digits",
        "A:0:*:61(62|63;a.ndb:1:9: this ( is never closed",
        "A:0:*:6162{4-2}63;a.ndb:1:11: the gap",
        "A:0:*:????;a.ndb:1:7: the signature has no byte",
        "A:0:*:(B)616263;a.ndb:1:8: the class (B)",
        "A:0:616263;a.ndb:1: expected Name"
      })
  void whatCannotBeHonouredIsNamed(String line, String problem) {
    assertThat(Rig.load("a.ndb", line).problems()).singleElement().asString().startsWith(problem);
  }
}
