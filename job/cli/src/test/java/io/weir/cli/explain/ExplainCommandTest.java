package io.weir.cli.explain;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.weir.cli.scan.Run;
import io.weir.engine.Layout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExplainCommandTest {
  @TempDir private Path folder;
  private Path rules;
  private Path input;

  @BeforeEach
  void writeFiles() throws IOException {
    rules =
        file(
            "rules.txt", "path:/\\/etc\\/passwd/\nlogin:/^USER\\s+\\w+/\nwide:/[a-z]\\d[a-z]+=/\n");
    input = file("app.log", "USER ann\ncat /etc/passwd a1b=\n");
  }

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private static JsonNode json(Object... args) throws IOException {
    Run run = Run.of(args);
    assertThat(run.status()).as(run.err()).isZero();
    return new ObjectMapper().readTree(run.out());
  }

  @Test
  void textShowsWaysSizesAndHints() {
    assertThat(Run.of("explain", "-r", rules).out())
        .startsWith("3 rules in ")
        .containsPattern("anchored DFAs +1 +1 ")
        .containsPattern("DFA transitions +classes +\\d")
        .containsPattern("Busiest rules.*\n.*\n.* wide .*\n +it reads every byte; give it fixed");
  }

  @Test
  void theSizeIsThatOfBenchInEveryLayoutAndTheMatchesAreTheSame() throws IOException {
    JsonNode trials = json("explain", "-r", rules, "--json", "--seconds", 0, input).get("layouts");
    assertThat(trials.findValuesAsText("layout"))
        .containsExactlyElementsOf(Arrays.stream(Layout.values()).map(Layout::label).toList());
    for (JsonNode trial : trials) {
      String layout = trial.get("layout").asText();
      JsonNode bench =
          json("bench", "-r", rules, "--json", "--seconds", 0, "--layout", layout, input);
      JsonNode plan = json("explain", "-r", rules, "--json", "--layout", layout);
      assertThat(plan.get("automaton_bytes"))
          .isEqualTo(trial.get("automaton_bytes"))
          .isEqualTo(bench.get("automaton_bytes"));
      assertThat(trial.get("matches").asInt()).isEqualTo(5);
    }
  }

  @Test
  void theLeastBudgetThatAnErrorNamesIsEnough() throws IOException {
    Run refused = Run.scan("-r", rules, "--memory-budget", "100", input);
    assertThat(refused.status()).isEqualTo(1);
    assertThat(refused.err()).startsWith("weir: no plan fits a memory budget of 100 bytes");
    String least = refused.err().strip().replaceAll(".* ", "");
    assertThat(
            json("explain", "-r", rules, "--json", "--memory-budget", least).get("automaton_bytes"))
        .hasToString(least);
    assertThat(Run.scan("-r", rules, "--memory-budget", least, input).out().lines()).hasSize(3);
  }

  @Test
  void thePagePlotsTheLayoutsThatApplyAndKeepsRulesAsText() throws IOException {
    Path hostile = file("a&b.txt", "<b>:/<script>alert<\\/script>/\n");
    Path page = folder.resolve("plan.html");
    assertThat(Run.of("explain", "-r", hostile, "--html", page, "--seconds", 0, input).status())
        .isZero();
    assertThat(Files.readString(page))
        .contains("a&amp;b.txt", "&lt;script&gt;alert", "auto (this plan)")
        .containsPattern("<title>cdfa: [\\d.]+ k?B, [\\d.,]+ MB/s</title>")
        .doesNotContain("<script", "<b>", "d2fa", "NaN", "http://", "https://");
  }

  @Test
  void withoutInputThePageComparesSizes() throws IOException {
    Path page = folder.resolve("plan.html");
    assertThat(Run.of("explain", "-r", rules, "--html", page).status()).isZero();
    assertThat(Files.readString(page)).contains("<title>merged: ").doesNotContain("MB/s");
  }

  @Test
  void manyRulesAreNotDrawnButOneOfThemIs() throws IOException {
    Path many = folder.resolve("many.txt");
    Files.write(many, IntStream.range(0, 200).mapToObj(i -> "r" + i + ":/" + i + "word/").toList());
    Run refused = Run.of("explain", "-r", many, "--dot");
    assertThat(refused.status()).isEqualTo(1);
    assertThat(refused.err()).contains("pick rules with --rule ID");
    assertThat(Run.of("explain", "-r", many, "--dot", "--rule", "r7").out())
        .startsWith("digraph")
        .contains("[label=\"5\\nr7\"");
  }

  @Test
  void badArgumentsAreNamed() {
    assertThat(Run.of("explain", "-r", rules, "--rule", "nope").err())
        .isEqualTo("weir: no rule has the id nope\n");
    assertThat(Run.of("explain", "-r", rules, "--html", folder.resolve("no/plan.html")).err())
        .contains("there is no folder");
    assertThat(Run.of("explain", "-r", rules, "--dot", "--json").status()).isEqualTo(2);
    assertThat(Run.of("explain", "-r", rules, "--layout", "zip").status()).isEqualTo(2);
  }
}
