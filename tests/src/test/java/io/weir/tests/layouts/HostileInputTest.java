package io.weir.tests.layouts;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class HostileInputTest {
  @Test
  void aFailurePathIsLongestWhereEverySuffixIsAState() {
    assertThat(HostileInput.longestFailing(List.of("E", "BE", "BD", "BCD", "CDBCAB", "BCAA", "D")))
        .containsExactly("B", "BC", "BCD", "BD", "BE", "C", "CD", "D", "E");
  }
}
