package io.weir.engine;

import static io.weir.engine.Scans.bytes;
import static io.weir.engine.Scans.ends;
import static org.assertj.core.api.Assertions.assertThat;

import io.weir.engine.RegexMatcher.Outcome;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import org.junit.jupiter.api.Test;

/** Look-around, back-references and captures, with the JDK's matcher as the reference. */
class BacktrackingTest {
  private static final int ROUNDS = Integer.getInteger("weir.rounds", 600);

  private static final List<String> ATOMS =
      List.of("a", "b", "c", "ab", "abc", "[ab]", ".", "\\w", " ", "(?:a|bc|ab)");
  private static final List<String> COUNTS =
      List.of("", "", "", "*", "+", "?", "*?", "+?", "??", "{2}", "{1,3}", "{1,3}?");

  @Test
  void confirmedPatternsEndWhereTheReferenceSays() {
    int checked = 0;
    for (int seed = 0; seed < ROUNDS; seed++) {
      Random random = new Random(seed);
      String regex = irregular(random);
      PatternSet set =
          PatternSet.fromBytes(PatternSet.compile(List.of(Pattern.regex(1, regex))).toBytes());
      String input = input(random);
      List<Match> expected = new ArrayList<>();
      for (int end = 0; end <= input.length(); end++) {
        if (reference(regex + "(?=(?s:.){" + (input.length() - end) + "}\\z)", input).find()) {
          expected.add(new Match(1, end));
        }
      }
      assertThat(Scans.cut(set, bytes(input), random).sorted())
          .as("seed %d: %s in %s", seed, regex, input)
          .isEqualTo(expected);
      assertThat(Scans.whole(set, bytes(input)).sorted()).as("seed %d", seed).isEqualTo(expected);
      checked += expected.size();
    }
    assertThat(checked).isGreaterThan(200);
  }

  @Test
  void findPicksTheMatchAndGroupThatTheReferencePicks() {
    for (int seed = 0; seed < ROUNDS; seed++) {
      Random random = new Random(seed);
      String regex =
          seed % 2 == 0
              ? irregular(random)
              : plain(random) + "(" + plain(random) + ")" + plain(random);
      String input = input(random);
      int from = random.nextInt(4);
      Matcher expected = reference(regex, input);
      RegexMatcher matcher = Regex.compile(Pattern.regex(1, regex)).newMatcher();
      Outcome outcome = matcher.find(bytes("a" + input + "a"), 1, from + 1, input.length() + 1);
      assertThat(outcome)
          .as("seed %d: %s in %s", seed, regex, input)
          .isEqualTo(expected.find(from) ? Outcome.FOUND : Outcome.NOT_FOUND);
      for (int group = 0; outcome == Outcome.FOUND && group <= 1; group++) {
        assertThat(List.of(matcher.start(group) - 1, matcher.end(group) - 1))
            .as("seed %d: %s in %s", seed, regex, input)
            .containsExactly(expected.start(group), expected.end(group));
      }
    }
  }

  @Test
  void aLookAheadWaitsForLaterRecordsAndForTheEnd() {
    assertThat(ends("key(?!.*safe)", "key is safe\nkey is not")).containsExactly(15);
  }

  @Test
  void aBackReferenceReachesFarIntoEarlierRecords() {
    String far = "-".repeat(3000);
    assertThat(ends("<(\\w+)>-*</\\1>", "<a>" + far + "</b><b>" + far + "</b>"))
        .containsExactly(6014);
  }

  @Test
  void aPatternThatOpensWithARepeatIsConfirmedFromItsFirstByte() {
    String word = "abcdefghij".repeat(40);
    assertThat(ends("(?<=id=)\\w+@host", " id=" + word + "@host ")).containsExactly(409);
    assertThat(ends("(?<=id=)\\w*@host", " id=" + word + "@host ")).containsExactly(409);
    assertThat(ends("(?=\\w{300})\\w{1,500}@host", " " + word + "@host ")).containsExactly(406);
    assertThat(ends("(?s)^(?!.*safe).*@host", " " + word + "@host ")).containsExactly(406);
    assertThat(ends("(\\w+)=key=\\1;", " x" + word + "=key=x" + word + ";")).containsExactly(809);
  }

  @Test
  void findGivesUpBeforeItsChoicesFillTheHeap() {
    RegexMatcher matcher = Regex.compile(Pattern.regex(1, "x(\\w|-)+")).newMatcher();
    byte[] line = bytes("x" + "a".repeat(1 << 20));
    assertThat(matcher.find(line, 0, 0, line.length)).isEqualTo(Outcome.BUDGET_SPENT);
    assertThat(matcher.find(line, 0, 0, 100_000)).isEqualTo(Outcome.FOUND);
  }

  @Test
  void aCandidateBeyondTheWindowIsReportedAsALimitInAStreamAndDecidedInALine() {
    byte[] text = bytes("<a>" + "-".repeat(5000) + "</a>" + "-".repeat(5000) + "!");
    for (String regex : List.of("<(\\w+)>-*</\\1>", "</a>(?=-*!)")) {
      PatternSet set = PatternSet.compile(List.of(Pattern.regex(1, regex)));
      Scans streamed = Scans.cut(set, text, new Random(1));
      assertThat(streamed.matches).isEmpty();
      assertThat(streamed.limits).containsExactly(Limit.WINDOW);
      assertThat(Scans.whole(set, text).sorted()).containsExactly(new Match(1, 5007));
    }
  }

  @Test
  void aSpentBudgetIsReportedAndCostsNoOtherPatternItsMatch() {
    PatternSet set =
        PatternSet.compile(List.of(Pattern.regex(1, "x(a|aa)+(?<!a)!"), Pattern.literal(2, "a!")));
    Scans found = Scans.whole(set, bytes("x" + "a".repeat(80) + "!"));
    assertThat(found.limits).containsExactly(Limit.STEP_BUDGET);
    assertThat(found.matches).containsExactly(new Match(2, 82));
  }

  @Test
  void findGivesUpWhenItsBudgetIsSpentAndWorksAgainAfterwards() {
    RegexMatcher matcher = Regex.compile(Pattern.regex(1, "(a|aa)+b")).newMatcher();
    assertThat(matcher.find(bytes("a".repeat(80)), 0, 0, 80)).isEqualTo(Outcome.BUDGET_SPENT);
    assertThat(matcher.find(bytes("aab"), 0, 0, 3)).isEqualTo(Outcome.FOUND);
  }

  @Test
  void aGroupThatTookNoPartHasNoPlace() {
    RegexMatcher matcher = Regex.compile(Pattern.regex(1, "(a)|(b)")).newMatcher();
    matcher.find(bytes("a"), 0, 0, 1);
    matcher.find(bytes("b"), 0, 0, 1);
    assertThat(List.of(matcher.start(1), matcher.start(2))).containsExactly(-1, 0);
  }

  private static Matcher reference(String regex, String input) {
    return java.util.regex.Pattern.compile(regex, java.util.regex.Pattern.UNIX_LINES)
        .matcher(input);
  }

  private static String irregular(Random random) {
    List<String> extras =
        List.of(
            "\\1",
            "(?i:\\1)",
            "\\1+",
            "\\b",
            "$",
            "(?=" + plain(random) + ")",
            "(?!" + plain(random) + ")",
            "(?<=" + pick(ATOMS, random) + ")",
            "(?<!" + pick(ATOMS, random) + ")",
            "(?>" + plain(random) + ")",
            "[ab]*+");
    return pick(extras.subList(3, extras.size()), random)
        + "("
        + pick(ATOMS, random)
        + (random.nextBoolean() ? plain(random) : "")
        + ")"
        + pick(extras, random)
        + (random.nextBoolean() ? plain(random) + pick(extras, random) : "");
  }

  private static String plain(Random random) {
    String one = "(?:" + pick(ATOMS, random) + ")" + pick(COUNTS, random);
    return random.nextInt(3) == 0 ? one + plain(random) : one;
  }

  private static String input(Random random) {
    StringBuilder input = new StringBuilder();
    random
        .ints(random.nextInt(4, 40), 0, 12)
        .forEach(index -> input.append("aaaabbbccA \n".charAt(index)));
    return input.toString();
  }

  private static String pick(List<String> options, Random random) {
    return options.get(random.nextInt(options.size()));
  }
}
