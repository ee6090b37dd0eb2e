package io.weir.engine;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Layouts and budgets as a user of the engine meets them. */
class LayoutTest {
  private static final String[] SHAPES = {
    "%s\\s+%s",
    "^%s\\d*%s",
    "%s[^\\n]{40}%s",
    "%s.*%s",
    "\\b%s(%s|x)+$",
    "%s(?!%s)",
    "[ab]\\d[cd]%.1s+%.1s",
    "%s[a-d].{9}%s\\d+"
  };

  private static String word(Random random) {
    return random
        .ints(3 + random.nextInt(7), 0, 16)
        .mapToObj(letter -> "abcdefghijklmnop".substring(letter, letter + 1))
        .collect(Collectors.joining());
  }

  /** Patterns of every way to run, over the given words. */
  private static List<Pattern> patterns(Random random, List<String> words, int regexes) {
    List<Pattern> patterns = new ArrayList<>();
    for (String word : words) {
      patterns.add(
          Pattern.literal(patterns.size(), word.getBytes(ISO_8859_1), random.nextBoolean()));
    }
    for (int i = 0; i < regexes; i++) {
      String regex = SHAPES[i % SHAPES.length].formatted(pick(random, words), pick(random, words));
      patterns.add(Pattern.regex(patterns.size(), regex, random.nextBoolean() ? "im" : ""));
    }
    return patterns;
  }

  private static List<String> words(Random random, int count) {
    return IntStream.range(0, count).mapToObj(i -> word(random)).toList();
  }

  private static String pick(Random random, List<String> words) {
    return words.get(random.nextInt(words.size()));
  }

  @ParameterizedTest
  @EnumSource(Layout.class)
  void storedSetsAndStatesInBatchesMatchAsTheDefaultDoesInOnePiece(Layout layout) {
    for (int seed = 0; seed < 4; seed++) {
      Random random = new Random(seed);
      List<String> words = words(random, 4);
      List<Pattern> patterns = patterns(random, words, 24);
      CompileOptions options = CompileOptions.defaults().withLayout(layout);
      byte[] stored = PatternSet.compile(patterns, options).toBytes();
      assertThat(PatternSet.compile(patterns, options).toBytes()).isEqualTo(stored);
      List<byte[]> flows = new ArrayList<>();
      for (int flow = 0; flow < 5; flow++) {
        StringBuilder text = new StringBuilder();
        while (text.length() < 1500) {
          text.append(pick(random, words));
          text.append(pick(random, List.of("", "", " ", "7", "\n", "x", "a1c", "B")));
        }
        flows.add(text.toString().getBytes(ISO_8859_1));
      }
      Scanner reference = PatternSet.compile(patterns).newScanner();
      List<String> expected = new ArrayList<>();
      for (int flow = 0; flow < flows.size(); flow++) {
        reference.scanWhole(flows.get(flow), 0, 1500, noting(flow, expected));
      }
      assertThat(expected).hasSizeGreaterThan(500);
      assertThat(scanInPieces(PatternSet.fromBytes(stored), flows, random).stream().sorted())
          .containsExactlyElementsOf(expected.stream().sorted().toList());
    }
  }

  private static MatchListener noting(int flow, List<String> found) {
    return (pattern, end) -> found.add(flow + ": " + pattern + " at " + end);
  }

  private static List<String> scanInPieces(PatternSet set, List<byte[]> flows, Random random) {
    List<String> found = new ArrayList<>();
    Scanner scanner = set.newScanner();
    List<ScanState> states = new ArrayList<>();
    flows.forEach(flow -> states.add(set.newState()));
    while (states.stream().anyMatch(state -> state.position() < 1500)) {
      Batch batch = new Batch();
      for (int flow = 0; flow < flows.size(); flow++) {
        int from = (int) states.get(flow).position();
        int length = Math.min(1500 - from, random.nextInt(90));
        batch.add(states.get(flow), flows.get(flow), from, length, noting(flow, found));
      }
      scanner.scan(batch);
      states.replaceAll(state -> set.restoreState(state.toBytes()));
    }
    for (int flow = 0; flow < flows.size(); flow++) {
      scanner.finish(states.get(flow), noting(flow, found));
    }
    return found;
  }

  @ParameterizedTest
  @EnumSource(value = Layout.class, names = "AUTO", mode = EnumSource.Mode.EXCLUDE)
  void aForcedLayoutIsUsedWhereItApplies(Layout layout) {
    List<Pattern> patterns = List.of(Pattern.literal(1, "alpha"), Pattern.regex(2, "^b\\s+c"));
    PatternSet set = PatternSet.compile(patterns, CompileOptions.defaults().withLayout(layout));
    assertThat(Plan.of(patterns, set).parts())
        .filteredOn(part -> part.layout().equals(layout.label()))
        .hasSize(layout == Layout.TABLE ? 2 : 1);
  }

  @Test
  void aShrinkingBudgetGivesSmallerPlansUntilItNamesTheLeast() {
    Random random = new Random(1);
    List<Pattern> patterns = patterns(random, words(random, 2000), 24);
    PatternSet fastest = PatternSet.compile(patterns);
    assertThat(within(patterns, fastest.sizeInBytes()).toBytes()).isEqualTo(fastest.toBytes());
    long least =
        catchThrowableOfType(LayoutException.class, () -> within(patterns, 1))
            .leastBytes()
            .orElseThrow();
    List<Long> sizes = new ArrayList<>(List.of(fastest.sizeInBytes()));
    for (long size = sizes.get(0); size > least; sizes.add(size)) {
      long budget = size - 1;
      size = within(patterns, budget).sizeInBytes();
      assertThat(size).isLessThanOrEqualTo(budget);
    }
    assertThat(sizes).hasSizeGreaterThan(3).endsWith(least);
    assertThatThrownBy(() -> within(patterns, least - 1))
        .hasMessage(
            "no plan fits a memory budget of %d bytes; the least that would do is %d",
            least - 1, least);
  }

  private static PatternSet within(List<Pattern> patterns, long budget) {
    return PatternSet.compile(patterns, CompileOptions.defaults().withMemoryBudget(budget));
  }

  @Test
  void aBudgetDoesNotOverruleAForcedLayout() {
    CompileOptions options =
        CompileOptions.defaults().withLayout(Layout.TABLE).withMemoryBudget(4000);
    assertThatThrownBy(() -> PatternSet.compile(List.of(Pattern.literal(1, "alpha")), options))
        .isInstanceOf(LayoutException.class)
        .hasMessageStartingWith("no plan with layout table fits a memory budget of 4000 bytes");
  }

  @Test
  void rulesBeyondAForcedLayoutAreRefusedBeforeItIsBuilt() {
    List<Pattern> patterns =
        IntStream.range(0, 2000).mapToObj(id -> Pattern.literal(id, id + "x".repeat(600))).toList();
    assertThatThrownBy(
            () -> PatternSet.compile(patterns, CompileOptions.defaults().withLayout(Layout.TABLE)))
        .isInstanceOf(LayoutException.class)
        .hasMessageStartingWith("the rules are too large for layout table: it holds at most");
  }
}
