package io.weir.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.util.List;
import org.junit.jupiter.api.Test;

/** What a {@link Plan} tells about a set. */
class PlanTest {
  private static final List<Pattern> MIXED =
      List.of(
          Pattern.literal(1, "/etc/passwd"),
          Pattern.literal(2, "e"),
          Pattern.regex(3, "^USER\\s+\\w+"),
          Pattern.regex(4, "[a-z]\\w[a-z].{12}[a-m]+\\w"),
          Pattern.regex(5, "secret(?!ary)"));

  private static Plan plan(List<Pattern> patterns, Layout layout) {
    return Plan.of(
        patterns, PatternSet.compile(patterns, CompileOptions.defaults().withLayout(layout)));
  }

  @Test
  void thePartsAddUpToTheSetAndToItsSizeAsATable() {
    PatternSet table =
        PatternSet.compile(MIXED, CompileOptions.defaults().withLayout(Layout.TABLE));
    List<Plan.Part> parts = plan(MIXED, Layout.AUTO).parts();
    assertThat(parts.stream().mapToLong(Plan.Part::bytes).sum())
        .isEqualTo(PatternSet.compile(MIXED).sizeInBytes());
    // A real table also has a few words that say where its DFAs and lists of reports are.
    assertThat(parts.stream().mapToLong(Plan.Part::tableBytes).sum())
        .isBetween(table.sizeInBytes() - 200, table.sizeInBytes());
  }

  @Test
  void groupsCountPatternsAndStates() {
    List<Pattern> patterns =
        List.of(Pattern.literal(1, "abc"), Pattern.literal(2, "abd"), Pattern.regex(3, "^x+y"));
    assertThat(plan(patterns, Layout.AUTO).groups())
        .extracting(Plan.Group::way, Plan.Group::patterns)
        .containsExactly(tuple("literals", 2), tuple("anchored DFAs", 1));
    assertThat(plan(patterns, Layout.AUTO).groups().get(0).states()).isEqualTo(5);
  }

  @Test
  void aLiteralIsChargedOnlyForStatesThatItAloneNeeds() {
    List<Pattern> patterns =
        List.of(
            Pattern.literal(1, "a-long-shared-prefix-1"),
            Pattern.literal(2, "a-long-shared-prefix-22"),
            Pattern.literal(3, "other"));
    assertThat(plan(patterns, Layout.AUTO).largest(2))
        .extracting(Plan.Cost::pattern, Plan.Cost::score)
        .containsExactly(tuple(3, 15.0), tuple(2, 6.0));
  }

  @Test
  void inACachedDfaALiteralIsAlsoChargedForCrossTransitions() {
    List<Pattern> patterns =
        List.of(
            Pattern.literal(1, "abx"),
            Pattern.literal(2, "cab-ab-ab"),
            Pattern.literal(3, "dab-ab"));
    assertThat(plan(patterns, Layout.CDFA).largest(3))
        .filteredOn(cost -> cost.pattern() == 1)
        .singleElement()
        .satisfies(cost -> assertThat(cost.hint()).startsWith("5 cross transitions lead into it"));
  }

  @Test
  void theBusiestPatternsReadEveryByteOrMatchOften() {
    List<Plan.Cost> busiest = plan(MIXED, Layout.AUTO).busiest(5);
    assertThat(busiest)
        .extracting(Plan.Cost::pattern)
        .startsWith(4)
        .contains(2)
        .doesNotContain(1, 3);
    assertThat(busiest.get(0).hint()).contains("give it fixed text");
  }

  @Test
  void aDrawingHasForwardAndFailureTransitionsAndKeepsNamesAsText() {
    List<Pattern> patterns = List.of(Pattern.literal(1, "a\"b"), Pattern.literal(2, "\""));
    assertThat(plan(patterns, Layout.AUTO).toDot(id -> "\"]; \\N &lt;" + id))
        .contains("a1s0 -> a1s2 [label=\"a\"]", "a1s2 -> a1s3 [label=\"\\\"\"]")
        .contains("a1s3 -> a1s1 [style=dashed")
        .contains("label=\"4\\n\\\"]; \\\\N &amp;lt;1\"");
  }
}
