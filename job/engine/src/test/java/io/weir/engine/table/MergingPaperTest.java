package io.weir.engine.table;

import static org.assertj.core.api.Assertions.assertThat;

import io.weir.engine.dfa.Dfa;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The running example of Becchi and Cadambi. */
class MergingPaperTest {
  /** Figure 1: {@code (a[b-e][g-i]|f[g-h]j)k+}. */
  private static final Dfa EXAMPLE =
      Dfas.of(
          7,
          (state, symbol) -> {
            if (List.of("", "bcde", "gh", "ghi", "j", "k", "k").get(state).indexOf(symbol) >= 0) {
              return new int[] {0, 3, 4, 5, 5, 6, 6}[state];
            }
            return symbol == 'a' ? 1 : symbol == 'f' ? 2 : 0;
          });

  @Test
  void stateThreeHasFiveBitsAndThreePointers() {
    BitmapPacker packed = new BitmapPacker(List.of(EXAMPLE), StateMerger::unmerged);
    Bitmaps bitmaps = packed.bitmaps();
    assertThat(IntStream.range(0, 256).filter(symbol -> bitmaps.indexOf(3, symbol) >= 0))
        .containsExactlyElementsOf("afghi".chars().boxed().toList());
    assertThat(packed.failures().get(3)).isZero();
    assertThat(packed.entryBits().get(3)).isEqualTo(2);
    assertThat(table(packed, 3, 4)).containsExactly(1, 2, 5);
  }

  @Test
  void twoLabelsMergeThreeWithFourAndOneWithTwo() {
    StateMerger merger = new StateMerger(SparseRows.of(EXAMPLE));
    merger.merge(2);
    int[] leaders = merger.leaders();
    assertThat(
            IntStream.range(0, 7).boxed().collect(Collectors.groupingBy(s -> leaders[s])).values())
        .contains(List.of(1, 2), List.of(3, 4));
  }

  @Test
  void theMergedStateOfFigureSixHoldsTwoPointers() {
    BitmapPacker packed =
        new BitmapPacker(List.of(EXAMPLE), rows -> new int[] {0, 1, 1, 3, 3, 5, 6});
    assertThat(packed.labelBits()).containsExactly(1);
    assertThat(packed.tableStarts().get(2)).isEqualTo(packed.tableStarts().get(1));
    assertThat(Arrays.stream(table(packed, 1, 3)).map(packed.members()::get)).containsExactly(1, 3);
  }

  @Test
  void tenThousandStatesMergeUpToTheLimitOfLabels() {
    Dfa dfa = Dfas.of(10_000, (state, symbol) -> symbol < 3 ? 1 + symbol : 0);
    StateMerger merger = new StateMerger(SparseRows.of(dfa));
    merger.merge(StateMerger.MAX_LABELS);
    assertThat(
            Arrays.stream(merger.leaders())
                .boxed()
                .collect(Collectors.groupingBy(Function.identity(), Collectors.counting()))
                .values())
        .hasSizeLessThan(200)
        .allMatch(members -> members <= StateMerger.MAX_LABELS);
  }

  private static int[] table(BitmapPacker packed, int state, int following) {
    return Arrays.copyOfRange(
        packed.pointers(), packed.tableStarts().get(state), packed.tableStarts().get(following));
  }
}
