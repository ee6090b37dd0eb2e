package io.weir.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.weir.engine.CompileOptions;
import io.weir.engine.Layout;
import io.weir.engine.LayoutException;
import io.weir.rules.RuleBook.Outcome;
import io.weir.rules.RuleChange.Replace;
import io.weir.rules.model.LoadOptions;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A job's budget and layout through updates and restarts. */
class MemoryBudgetTest {
  private static final String BASE = "gap:/begin.*end/\n" + words(0, 500);
  private static final String MORE = words(500, 510);

  private static String words(int from, int to) {
    return IntStream.range(from, to)
        .mapToObj(i -> i + ":/" + i + "-word/\n")
        .collect(Collectors.joining());
  }

  private static Replace push(String pack, String text) {
    return new Replace(pack, List.of(Rig.file(pack + ".txt", text)), false);
  }

  private static CompileOptions budget(long bytes) {
    return CompileOptions.defaults().withMemoryBudget(bytes);
  }

  private static long least(String text) {
    return catchThrowableOfType(
            LayoutException.class,
            () -> RuleSet.compile(Rig.load("a.txt", text).rules(), budget(1)))
        .leastBytes()
        .orElseThrow();
  }

  private static RuleBook base(CompileOptions options) {
    return RuleBook.empty(LoadOptions.DEFAULTS, options).apply(push("base", BASE), 1).book();
  }

  @Test
  void anUpdateWithNoRoomLeftHasAllRulesPlannedAnewAndLosesNoMatch() {
    long budget = least(BASE + MORE);
    RuleBook before = base(budget(budget));
    Rig rig = new Rig();
    FlowState flow = new FlowState();
    new FlowInspector(before.ruleSet(), Rig.ALL_MATCHES, rig)
        .inspect(flow, Rig.piece("f", "begin"));
    Outcome outcome = before.apply(push("more", MORE), 2);
    RuleSet after = outcome.book().ruleSet();
    assertThat(List.of(outcome.added(), outcome.removed())).containsExactly(10, 0);
    assertThat(after.automatonBytes()).isEqualTo(budget);
    assertThat(after.current()).hasSize(1);
    new FlowInspector(after, Rig.ALL_MATCHES, rig).inspect(flow, Rig.piece("f", " 505-word end"));
    assertThat(rig.ends()).containsExactlyInAnyOrder("5@14", "505@14", "gap@18");
    assertThat(rig.limits).isEmpty();
  }

  @Test
  void anUpdateThatCannotFitIsRefusedWithTheLeastForAllRules() {
    RuleBook before = base(budget(least(BASE)));
    Outcome outcome = before.apply(push("more", MORE), 2);
    assertThat(outcome.accepted()).isFalse();
    assertThat(outcome.book()).isSameAs(before);
    assertThat(outcome.problems().get(0).reason()).endsWith(" is " + least(BASE + MORE));
  }

  @Test
  void aRestartWithOtherOptionsPlansTheStoredRulesAnew() {
    RuleSet stored = RuleSet.fromBytes(base(CompileOptions.defaults()).ruleSet().toBytes());
    assertThat(restore(stored, CompileOptions.defaults())).isSameAs(stored);
    assertThat(restore(stored, budget(least(BASE))).automatonBytes()).isEqualTo(least(BASE));
    CompileOptions table = CompileOptions.defaults().withLayout(Layout.TABLE);
    assertThat(restore(stored, table).automatonBytes())
        .isEqualTo(base(table).ruleSet().automatonBytes());
    assertThatThrownBy(() -> restore(stored, budget(1))).hasMessageContaining("no plan fits");
  }

  private static RuleSet restore(RuleSet stored, CompileOptions options) {
    return RuleBook.restore(
            List.of(push("base", BASE)), Set.of(), stored, LoadOptions.DEFAULTS, options)
        .ruleSet();
  }
}
