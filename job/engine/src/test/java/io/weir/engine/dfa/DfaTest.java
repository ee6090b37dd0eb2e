package io.weir.engine.dfa;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import io.weir.engine.nfa.Nfa;
import io.weir.engine.nfa.PositionGraph;
import io.weir.engine.syntax.Expression;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DfaTest {
  @Test
  void equalLanguagesGiveTheSameMinimalDfa() {
    assertThat(dfa("(xa|ya|za)(bc|bd)", 0, 100).orElseThrow().next())
        .isEqualTo(dfa("[x-z]ab[cd]", 0, 100).orElseThrow().next());
  }

  @Test
  void aCountThatOverlapsItsStartDoublesTheStatesUntilTheBudgetStopsIt() {
    assertThat(dfa("a[ab]{11}", 0, 5000).orElseThrow().states()).isEqualTo(4096);
    assertThat(dfa("a[ab]{12}", 0, 5000)).isEmpty();
  }

  @Test
  void patternsThatDoNotInteractShareOneGroup() {
    assertThat(Grouping.split(dfas("w%02dend"), 4096)).hasSize(1);
  }

  @Test
  void patternsThatInteractAreSplitUnderTheBudget() {
    assertThat(Grouping.split(dfas("w%02d.*end"), 4096))
        .hasSizeBetween(2, 10)
        .allSatisfy(group -> assertThat(group.next().length).isLessThanOrEqualTo(4096));
  }

  private static List<Dfa> dfas(String template) {
    return IntStream.range(0, 20)
        .mapToObj(id -> dfa(template.formatted(id), id, 100).orElseThrow())
        .toList();
  }

  private static Optional<Dfa> dfa(String regex, int report, int maxStates) {
    PositionGraph graph =
        new PositionGraph(Expression.parse(regex.getBytes(US_ASCII), 0).regular());
    return Determinizer.determinize(Nfa.of(graph, 0), report, maxStates);
  }
}
