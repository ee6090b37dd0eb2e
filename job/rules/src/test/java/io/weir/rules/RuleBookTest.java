package io.weir.rules;

import static io.weir.rules.Rig.file;
import static io.weir.rules.Rig.piece;
import static org.assertj.core.api.Assertions.assertThat;

import io.weir.engine.CompileOptions;
import io.weir.rules.RuleBook.Outcome;
import io.weir.rules.RuleChange.Disable;
import io.weir.rules.RuleChange.Enable;
import io.weir.rules.RuleChange.Remove;
import io.weir.rules.RuleChange.Replace;
import io.weir.rules.model.Alert;
import io.weir.rules.model.AlertSink;
import io.weir.rules.model.InspectOptions;
import io.weir.rules.model.LoadOptions;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RuleBookTest {
  private final Rig rig = new Rig();
  private final FlowState flow = new FlowState();
  private RuleBook book = RuleBook.empty(LoadOptions.DEFAULTS, CompileOptions.defaults());

  @Test
  void pushingAChangedPackCompilesOnlyTheChange() {
    String many =
        IntStream.range(0, 500)
            .mapToObj(i -> i + ":/word" + i + "x/\n")
            .collect(Collectors.joining());
    apply(push("big", many));
    Segment base = book.ruleSet().segments().get(0);
    Outcome outcome = apply(push("big", "new:/fresh/\n" + many.replace("word7x", "other")));
    assertThat(List.of(outcome.added(), outcome.removed())).containsExactly(2, 1);
    assertThat(book.ruleSet().segments()).hasSize(2).startsWith(base);
    assertThat(book.ruleSet().manifest().length).isLessThan(64);
    feed("word7x other fresh word8x");
    assertThat(rig.ends()).containsExactly("7@12", "new@18", "8@25");
    assertThat(rig.alerts).extracting(Alert::rulesVersion).containsOnly(2L);
  }

  @Test
  void invalidPushChangesNothingUnlessItMaySkip() {
    apply(push("a", "1:/one/"));
    Outcome refused = book.apply(push("a", "2:/two/\n3:/(/"), 2);
    assertThat(refused.accepted()).isFalse();
    assertThat(refused.book()).isSameAs(book);
    assertThat(refused.problems().get(0).toString()).startsWith("a.txt:2:");
    Outcome skipped = apply(new Replace("a", List.of(file("a.txt", "2:/two/\n3:/(/")), true));
    assertThat(skipped.problems()).hasSize(1);
    assertThat(book.packs().get(0).ruleCount()).isEqualTo(1);
  }

  @Test
  void rulesThatNoLongerLoadAreNamedUnlessTheirPackMaySkip() {
    Replace skipping = new Replace("b", List.of(file("b.txt", "3:/(/")), true);
    RuleBook next =
        book.replaceAll(List.of(push("a", "1:/one/\n2:/(/"), skipping), Set.of(), 1).book();
    assertThat(next.lostRules()).singleElement().asString().startsWith("a.txt:2:");
  }

  @Test
  void idOfAnotherPackIsRefusedWithBothPlaces() {
    apply(push("a", "1:/one/"));
    assertThat(book.apply(push("b", "\n1:/two/"), 2).problems().get(0))
        .hasToString("b.txt:2: duplicate id 1, first used at a.txt:1 in pack a");
  }

  @Test
  void unknownPackOrRuleIsRefused() {
    apply(push("a", "1:/one/"));
    for (RuleChange change :
        List.of(new Remove("b"), new Disable(List.of("1", "2")), new Enable(List.of("2")))) {
      assertThat(book.apply(change, 2).accepted()).as("%s", change).isFalse();
    }
  }

  @Test
  void disabledRuleStaysOffThroughAPushUntilEnabled() {
    apply(push("a", "1:/one/\n2:/two/"));
    apply(new Disable(List.of("1")));
    apply(push("a", "1:/one/\n2:/two/\n3:/three/"));
    feed("one two ");
    apply(new Enable(List.of("1")));
    feed("one");
    assertThat(rig.ends()).containsExactly("2@7", "1@11");
  }

  @Test
  void indicatorInTwoPacksAlertsOnceAndIsUnchangedByAPush() {
    apply(push("a", "evil.example"));
    apply(push("b", "evil.example\nbad.example"));
    assertThat(apply(push("a", "evil.example")).added()).isZero();
    feed("evil.example ");
    assertThat(rig.ends()).containsExactly("evil.example@12");
  }

  @Test
  void ruleAddedInMidStreamDoesNotTakeItForTheStart() {
    feed("xa");
    apply(push("a", "1:/^b/\n2:/\\bb/\n3:/b/"));
    feed("b");
    assertThat(rig.ends()).containsExactly("3@3");
  }

  @Test
  void partialMatchSurvivesAHundredUpdatesAndTheirMerges() {
    apply(push("base", "1:/begin.*end/"));
    feed("begin");
    churn(100, true);
    feed("end");
    assertThat(rig.ends()).containsExactly("1@" + (5 + 100 * 16 + 3));
    assertThat(rig.limits).isEmpty();
    assertThat(book.ruleSet().current()).hasSizeLessThan(6);
  }

  @Test
  void retiredSegmentsAreBoundedAndAFlowThatOutlivesThemIsCountedOnce() {
    apply(push("base", "1:/begin.*end/"));
    feed("begin");
    churn(300, false);
    feed("end ");
    feed("begin end w7x");
    assertThat(book.ruleSet().segments()).hasSizeLessThan(SegmentChanges.MOST_RETIRED + 8);
    assertThat(rig.limits).containsExactly(AlertSink.FLOW_OUTLIVED_RULES);
    assertThat(rig.ends()).containsExactly("1@18", "r7@22");
  }

  @Test
  void busyFlowWithNoPartialMatchMovesOnAndNeverOutlivesTheRules() {
    apply(push("base", "1:/begin.*end/"));
    churn(300, true);
    assertThat(rig.limits).isEmpty();
    assertThat(flow.toBytes().length).isLessThan(600);
  }

  @Test
  void restoredBookGoesOnWithTheSameSegments() {
    Replace first = push("a", "1:/one/\n2:/two/");
    apply(first);
    apply(new Disable(List.of("2")));
    RuleSet stored = RuleSet.fromBytes(book.ruleSet().toBytes());
    RuleBook restored =
        RuleBook.restore(
            List.of(first), Set.of("2"), stored, LoadOptions.DEFAULTS, CompileOptions.defaults());
    RuleChange next = push("b", "3:/three/");
    assertThat(restored.apply(next, 3).book().ruleSet().toBytes())
        .isEqualTo(apply(next).book().ruleSet().toBytes());
  }

  private void churn(int updates, boolean withTraffic) {
    for (int i = 0; i < updates; i++) {
      apply(push("p" + i, "r" + i + ":/w" + i + "x/"));
      book = book.merged();
      if (withTraffic) {
        feed("nothing to find ");
      }
    }
  }

  private static Replace push(String pack, String text) {
    return new Replace(pack, List.of(file(pack + ".txt", text)), false);
  }

  private Outcome apply(RuleChange change) {
    Outcome outcome = book.apply(change, book.ruleSet().version() + 1);
    assertThat(outcome.accepted()).as("%s", outcome.problems()).isTrue();
    book = outcome.book();
    return outcome;
  }

  private void feed(String text) {
    new FlowInspector(book.ruleSet(), InspectOptions.DEFAULTS, rig).inspect(flow, piece("f", text));
  }
}
