package io.weir.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class SyntaxTest {
  static Stream<Arguments> meanings() {
    return Stream.of(
        arguments("\\x41\\x{42}\\103\\o{104}\\cA\\e", "", "ABCD\u0001\u001b", List.of(6)),
        arguments("\\Qa.*\\E+!", "", "aa.**!", List.of(6)),
        arguments("[]x-]", "", "a]-x", List.of(2, 3, 4)),
        arguments("[^[:digit:][:space:]]", "", "1 z", List.of(3)),
        arguments("[[:^lower:]]", "i", "aZ3", List.of(3)),
        arguments("[a-\\d]", "", "b-7", List.of(2, 3)),
        arguments("[\\Q]^\\E]", "", "^q]", List.of(1, 3)),
        arguments("k{,2}", "", "kk{,2}", List.of(6)),
        arguments("a b # note\n c\\ ", "x", "abc ", List.of(4)),
        arguments("a(?#note)b", "", "ab", List.of(2)),
        arguments("a(?i)b|c", "", "aB AB C", List.of(2, 7)),
        arguments("(?i:a)b", "", "Ab AB", List.of(2)),
        arguments("a(?-s:.)b", "s", "a\nb a-b", List.of(7)),
        arguments("^x$", "m", "x\nxx\nx", List.of(1, 6)),
        arguments("x\\Z", "", "x\nx\n", List.of(3)),
        arguments("x$\\n", "", "x\nx\n", List.of(4)),
        arguments("^$", "", "", List.of(0)),
        arguments("a\\Rb", "", "a\r\nb a\nb", List.of(4, 8)),
        arguments("(?P<q>['\"]).(?P=q)", "", "'a\"  \"b\"", List.of(8)),
        arguments("(a)(?<n>b)\\g{-2}\\k<n>", "", "abab", List.of(4)),
        arguments("^.$", "8", "\ud83d\ude00", List.of(4)),
        arguments("[^\u00e9]", "8", "\u00e9\u00e8", List.of(4)),
        arguments("[\u03b1-\u03c9]", "8i", "\u03a9\u2126z", List.of(2, 5)),
        arguments("(*UTF8)(?i)\u00e5", "", "\u00c5", List.of(2)),
        arguments("i", "8i", "\u0130I\u0131", List.of(3)),
        arguments("\u00e9+", "", "\u00e9\u00e9", List.of(2, 4)));
  }

  @ParameterizedTest
  @MethodSource("meanings")
  void aConstructMeansWhatItDoesInPcre(
      String regex, String flags, String input, List<Integer> ends) {
    assertThat(Scans.ends(regex, flags, input.getBytes(UTF_8))).isEqualTo(ends);
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        arguments("ab(cd", 3, "never closed"),
        arguments("ab)", 3, "closes nothing"),
        arguments("a[bc", 2, "never closed"),
        arguments("a[z-a]", 3, "backwards"),
        arguments("a{3,2}", 2, "backwards"),
        arguments("a|*b", 3, "nothing here to repeat"),
        arguments("a**", 3, "nothing here to repeat"),
        arguments("ab\\", 3, "backslash"),
        arguments("a\\x{100}", 2, "UTF-8 mode"),
        arguments("a\\p{L}", 2, "Unicode properties"),
        arguments("[[:vowel:]]", 2, "POSIX class"),
        arguments("(a)\\2", 4, "no group 2"),
        arguments("(a)(?1)", 4, "recursion"),
        arguments("(a)(?(1)b)", 4, "conditional"),
        arguments("a(?<=b+)", 2, "look-behind"),
        arguments("", 0, "empty string"),
        arguments("a*|b", 0, "empty string"),
        arguments("^x?", 0, "empty string"),
        arguments("a{65536}", 2, "limit of 65535"),
        arguments("a{99999999999999999999}", 2, "limit of 65535"),
        arguments("((ab){1000}){1000}", 0, "limit of 250000"),
        arguments("(((){65535}){65535}){65535}x", 0, "limit of 250000"),
        arguments("x(a?b?){3000}", 0, "limit of 2000000"),
        arguments("(".repeat(5000) + "a" + ")".repeat(5000), 201, "limit of 200"),
        arguments("a".repeat(65_537), 65_537, "limit is 65536"));
  }

  @ParameterizedTest(name = "{index}: {2}")
  @MethodSource("faults")
  void aFaultIsRefusedWithItsPatternColumnAndReason(String regex, int column, String reason) {
    Pattern pattern = Pattern.regex(7, regex);
    for (Runnable step :
        List.<Runnable>of(pattern::check, () -> PatternSet.compile(List.of(pattern)))) {
      assertThatExceptionOfType(PatternException.class)
          .isThrownBy(step::run)
          .satisfies(
              fault ->
                  assertThat(List.of(fault.patternId(), fault.column())).containsExactly(7, column))
          .satisfies(fault -> assertThat(fault.reason()).contains(reason));
    }
  }

  @Test
  void anUnknownFlagAndBrokenUtf8AreRefused() {
    assertThatExceptionOfType(PatternException.class)
        .isThrownBy(Pattern.regex(1, "a", "iq")::check)
        .withMessageContaining("'q'");
    assertThatExceptionOfType(PatternException.class)
        .isThrownBy(Pattern.regex(1, new byte[] {'a', (byte) 0xc3}, "8")::check)
        .withMessageContaining("column 2: the pattern is not valid UTF-8");
  }

  @Test
  void anyTextIsEitherRefusedOrCompiledAndScanned() {
    String[] tokens =
        "a b abcd ( ) ) (?: (?= (?<! (?> (?i) [ ] [^ - ^ $ | * + ? {2} {0,40} {0} \\ \\b \\1 \\Q \\E \\S . [^\\s\\S] \u00e9"
            .split(" ");
    int compiled = 0;
    for (int seed = 0; seed < Integer.getInteger("weir.rounds", 5000); seed++) {
      Random random = new Random(seed);
      StringBuilder regex = new StringBuilder();
      random
          .ints(random.nextInt(1, 9), 0, tokens.length)
          .forEach(index -> regex.append(tokens[index]));
      Pattern pattern = Pattern.regex(1, regex.toString(), seed % 3 == 0 ? "8m" : "");
      try {
        pattern.check();
      } catch (PatternException refused) {
        continue;
      }
      PatternSet set = PatternSet.compile(List.of(pattern));
      byte[] input = "abcd aab-\u00e9]\nba".getBytes(UTF_8);
      assertThat(Scans.cut(set, input, random).sorted())
          .as("%s", pattern)
          .isEqualTo(Scans.whole(set, input).sorted());
      compiled++;
    }
    assertThat(compiled).isGreaterThan(500);
  }
}
