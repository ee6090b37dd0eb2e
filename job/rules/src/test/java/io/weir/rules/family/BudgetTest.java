package io.weir.rules.family;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.weir.engine.CompileOptions;
import io.weir.engine.LayoutException;
import java.util.List;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class BudgetTest {
  /** A part with plans of these sizes, the fastest and largest first. */
  private static Function<CompileOptions, Long> part(long... sizes) {
    return options ->
        LongStream.of(sizes)
            .filter(size -> size <= options.memoryBudget())
            .findFirst()
            .orElseThrow(() -> new LayoutException(options, sizes[sizes.length - 1]));
  }

  private static List<Long> share(long budget) {
    return Budget.share(
        CompileOptions.defaults().withMemoryBudget(budget),
        5,
        List.of(part(100, 60, 20), part(50, 30)),
        size -> size);
  }

  @Test
  void thePartThatCanSaveMostGivesWayFirst() {
    assertThat(share(Long.MAX_VALUE)).containsExactly(100L, 50L);
    assertThat(share(154)).containsExactly(60L, 50L);
    assertThat(share(75)).containsExactly(20L, 50L);
    assertThat(share(55)).containsExactly(20L, 30L);
  }

  @Test
  void theLeastIsThatOfAllPartsAndOfWhatIsTaken() {
    assertThatThrownBy(() -> share(54))
        .hasMessage("no plan fits a memory budget of 54 bytes; the least that would do is 55");
  }
}
