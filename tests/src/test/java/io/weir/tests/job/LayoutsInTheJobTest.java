package io.weir.tests.job;

import static org.assertj.core.api.Assertions.assertThat;

import io.weir.engine.Layout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each layout compiled, broadcast and run by the job on Flink. */
class LayoutsInTheJobTest {
  private static Path rules;
  private static Path records;
  private static List<String> expected;

  @BeforeAll
  static void scanWithTheDefaultPlan(@TempDir Path folder) throws IOException {
    rules = Files.write(folder.resolve("rules.txt"), List.of(Samples.RULES));
    records = Files.write(folder.resolve("flows.jsonl"), List.of(Samples.records(5, 60)));
    expected = Cli.comparable(Cli.run("scan", "-r", rules, "--no-cache", records).alerts());
    assertThat(expected).hasSizeGreaterThan(100);
  }

  private static Cli job(String layout, String budget) {
    return Cli.run(
        "run",
        "-r",
        rules,
        "-p",
        2,
        "--layout",
        layout,
        "--memory-budget",
        budget,
        "--input",
        records);
  }

  @ParameterizedTest
  @EnumSource(value = Layout.class, names = "AUTO", mode = EnumSource.Mode.EXCLUDE)
  void givesTheAlertsOfTheDefaultPlan(Layout layout) {
    assertThat(Cli.comparable(job(layout.label(), "1G").alerts())).isEqualTo(expected);
  }

  @Test
  void aBudgetThatIsTooSmallEndsTheJobWithOneThatWillDo() {
    Cli refused = job("d2fa", "100");
    assertThat(refused.status()).isEqualTo(1);
    assertThat(refused.err())
        .contains("no plan with layout d2fa fits a memory budget of 100 bytes");
    String least = refused.err().replaceAll("(?s).*would do is (\\d+).*", "$1");
    assertThat(Cli.comparable(job("d2fa", least).alerts())).isEqualTo(expected);
  }
}
