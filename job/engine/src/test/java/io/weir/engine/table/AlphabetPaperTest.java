package io.weir.engine.table;

import static org.assertj.core.api.Assertions.assertThat;

import io.weir.engine.dfa.Dfa;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The examples of Kong, Smith and Estan. */
class AlphabetPaperTest {
  /** Figure 1: {@code .*ab.*cd}. */
  private static final Dfa AB_THEN_CD =
      Dfas.of(
          5,
          (state, symbol) -> {
            if (state < 2) {
              return symbol == 'a' ? 1 : state == 1 && symbol == 'b' ? 2 : 0;
            }
            return symbol == 'c' ? 3 : state == 3 && symbol == 'd' ? 4 : 2;
          });

  /** Figure 4: {@code .*\na[^\n]{50}}. */
  private static final Dfa OVERFLOW =
      Dfas.of(
          53,
          (state, symbol) -> {
            if (symbol == '\n') {
              return 1;
            }
            return state == 0 || state == 52 || (state == 1 && symbol != 'a') ? 0 : state + 1;
          });

  private static AlphabetTables tables(Dfa dfa, int most) {
    return AlphabetTables.choose(dfa.states(), new StateRows(List.of(dfa))::row, most);
  }

  @Test
  void onlyStatesOneAndThreeDistinguishBetweenBAndD() {
    StateRows rows = new StateRows(List.of(AB_THEN_CD));
    assertThat(
            IntStream.range(0, 5)
                .filter(
                    state -> {
                      Partition own = new Partition(rows.row(state));
                      return own.classOf('b') != own.classOf('d');
                    }))
        .containsExactly(1, 3);
  }

  @Test
  void oneTableKeepsApartOnlyTheLettersOfTheExpression() {
    Partition table = tables(AB_THEN_CD, 1).of(0);
    assertThat(table.members()).containsExactly(0, 'a', 'b', 'c', 'd');
    assertThat(table.classOf('e')).isEqualTo(table.classOf('f'));
  }

  @Test
  void withEnoughTablesEachStateKeepsOnlyItsOwnSuccessors() {
    AlphabetTables tables = tables(AB_THEN_CD, 8);
    assertThat(tables.tables()).hasSize(4);
    assertThat(IntStream.range(0, 5).map(state -> tables.of(state).size()))
        .containsExactly(2, 3, 2, 3, 2);
  }

  @Test
  void theHeuristicGivesTheNarrowHalfATableOfItsOwn() {
    Dfa dfa = Dfas.of(8, (state, symbol) -> symbol == (state < 4 ? 'x' : 'a' + state) ? 1 : 0);
    AlphabetTables tables = tables(dfa, 2);
    assertThat(IntStream.range(0, 8).map(state -> tables.of(state).size()))
        .containsExactly(2, 2, 2, 2, 5, 5, 5, 5);
  }

  @Test
  void countingStatesShrinkToTwoEntriesButGainNothingFromDefaults() {
    AlphabetTables tables = tables(OVERFLOW, 8);
    DefaultTransitions d2fa = new DefaultTransitions(List.of(OVERFLOW));
    for (int state = 2; state < 52; state++) {
      assertThat(tables.of(state).size()).isEqualTo(2);
      assertThat(Arrays.stream(d2fa.row(state)).filter(next -> next != ActRows.ELSEWHERE))
          .hasSize(255);
    }
  }

  @Test
  void aStateKeepsOnlyWhatDiffersFromItsDefault() {
    DefaultTransitions d2fa = new DefaultTransitions(List.of(AB_THEN_CD));
    assertThat(d2fa.defaults()[1]).isZero();
    assertThat(IntStream.range(0, 256).filter(at -> d2fa.row(1)[at] != ActRows.ELSEWHERE))
        .containsExactly((int) 'b');
  }

  @Test
  void chainsOfDefaultsReachTheBoundAndEndThere() {
    int[] defaults =
        new DefaultTransitions(List.of(Dfas.random(new Random(1), 2000, 40))).defaults();
    int longest = 0;
    for (int state = 0; state < defaults.length; state++) {
      int depth = 0;
      for (int at = state; defaults[at] != at; at = defaults[at]) {
        depth++;
      }
      longest = Math.max(longest, depth);
    }
    assertThat(longest).isEqualTo(DefaultTransitions.MAX_DEPTH);
  }

  @Test
  void everyFurtherTableMakesTheRowsSmaller() {
    Random random = new Random(2);
    List<Dfa> dfas = IntStream.range(0, 40).mapToObj(i -> Dfas.random(random, 60, 2 + i)).toList();
    long[] sizes =
        IntStream.rangeClosed(1, 8)
            .mapToLong(tables -> -ActTransitions.pack(dfas, tables).sizeInBytes())
            .toArray();
    assertThat(sizes).isSorted().doesNotHaveDuplicates();
  }
}
