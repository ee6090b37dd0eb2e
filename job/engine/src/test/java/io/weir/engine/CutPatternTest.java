package io.weir.engine;

import static io.weir.engine.Scans.bytes;
import static org.assertj.core.api.Assertions.assertThat;

import io.weir.engine.plan.Placement;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Patterns whose DFAs explode stay small, and so do their flows. */
class CutPatternTest {
  private static final int MEGABYTE = 1_000_000;

  @Test
  void aCountThatOverlapsItsStartIsExactAndSmall() {
    PatternSet set = cutSet("a[ab]{1000}c");
    assertThat(set.sizeInBytes()).isLessThan(MEGABYTE / 100);
    String input = "ab".repeat(700) + "c" + "ab".repeat(700) + "bc" + "a".repeat(1000) + "c";
    assertThat(Scans.cut(set, bytes(input), new Random(1)).sorted())
        .containsExactly(new Match(0, 2803));
  }

  @Test
  void aLongOptionalGapIsExactAndSmall() {
    PatternSet set = cutSet("x.{0,4000}y");
    assertThat(set.sizeInBytes()).isLessThan(MEGABYTE / 100);
    String input = "x" + "-".repeat(4000) + "yy x\ny";
    assertThat(Scans.cut(set, bytes(input), new Random(1)).sorted())
        .containsExactly(new Match(0, 4002));
  }

  @Test
  void sizeGrowsLinearlyWithTheNumberOfPatterns() {
    long few = threeWordSet(200).sizeInBytes();
    PatternSet many = threeWordSet(2000);
    assertThat(few).isLessThan(MEGABYTE);
    assertThat(many.sizeInBytes()).isLessThan(12 * few);
    String input = "alpha1234 beta1234;" + "-".repeat(299) + "gamma1234";
    assertThat(Scans.whole(many, bytes(input)).sorted())
        .containsExactly(new Match(1234, input.length()));
  }

  @Test
  void idleRegistersTakeNoRoomInAFlow() {
    PatternSet plain = PatternSet.compile(List.of(Pattern.literal(0, "alpha")));
    PatternSet set = threeWordSet(200);
    int idle = stateAfter(plain, "alpha0007 and more\nnothing here");
    assertThat(stateAfter(set, "alpha0007 and more\nnothing here")).isEqualTo(idle);
    assertThat(stateAfter(set, "alpha0007 and more nothing here")).isBetween(idle + 1, idle + 2);
  }

  @Test
  void thePapersRuleForAFileSharingProtocolIsMatched() {
    String regex =
        "^post[\\t-\\r -~]*<PasswordHash>.{32}</PasswordHash><ClientVer>|^\\x02[\\x01\\x02]\\x83.*\\x02[\\x01\\x02]\\x83";
    String login = "post /a <PasswordHash>" + "0".repeat(32) + "</PasswordHash><ClientVer>";
    assertThat(Scans.ends(regex, login)).containsExactly(login.length());
    assertThat(Scans.ends(regex, login.replace(">0", ">"))).isEmpty();
    assertThat(Scans.ends(regex, "\2\1\u0083--\2\2\u0083")).containsExactly(8);
  }

  private static int stateAfter(PatternSet set, String input) {
    ScanState state = set.newState();
    set.newScanner().scan(state, bytes(input), new Scans());
    return state.toBytes().length;
  }

  private static PatternSet threeWordSet(int count) {
    return cutSet(
        IntStream.range(0, count)
            .mapToObj("alpha%1$04d.*beta%1$04d[^\\n]{300}gamma%1$04d"::formatted)
            .toArray(String[]::new));
  }

  private static PatternSet cutSet(String... regexes) {
    List<Pattern> patterns =
        IntStream.range(0, regexes.length).mapToObj(id -> Pattern.regex(id, regexes[id])).toList();
    assertThat(
            PatternSet.blueprint(patterns).placements().stream()
                .map(Placement::way)
                .filter(Placement.Way.REGISTERS::equals))
        .hasSize(regexes.length);
    return PatternSet.compile(patterns);
  }
}
