package io.weir.cli.scan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.weir.cli.options.CommandFailure;
import io.weir.cli.options.RuleOptions;
import io.weir.rules.model.RuleFile;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class RuleCacheTest {
  @TempDir Path folder;

  @Test
  void entryIsUsedInsteadOfCompiling() throws IOException {
    prepare("1:/a/");
    File one = entries()[0];
    prepare("1:/a/\n2:/b/");
    File two = entries()[0].equals(one) ? entries()[1] : entries()[0];
    Files.copy(two.toPath(), one.toPath(), StandardCopyOption.REPLACE_EXISTING);
    assertThat(prepare("1:/a/").rules().ruleCount()).isEqualTo(2);
  }

  @Test
  void damagedEntryIsCompiledAnew() throws IOException {
    prepare("1:/a/");
    Files.writeString(entries()[0].toPath(), "damaged");
    assertThat(prepare("1:/a/").rules().ruleCount()).isEqualTo(1);
  }

  @Test
  void skippedRulesAreNamedAgainAndStillStopAScanThatMayNotSkip() {
    prepare("1:/a/\n2:/(/", "--skip-invalid");
    assertThat(prepare("1:/a/\n2:/(/", "--skip-invalid").messages().get(0)).startsWith("r.txt:2");
    assertThatThrownBy(() -> prepare("1:/a/\n2:/(/")).isInstanceOf(CommandFailure.class);
  }

  @Test
  void onlyAFewEntriesAreKept() {
    for (int i = 0; i < 12; i++) {
      prepare(i + ":/a/");
    }
    assertThat(entries()).hasSize(8);
  }

  private File[] entries() {
    return folder.toFile().listFiles();
  }

  private PreparedRules prepare(String text, String... flags) {
    RuleOptions options = new RuleOptions();
    new CommandLine(CommandLine.Model.CommandSpec.create())
        .addMixin("rules", options)
        .parseArgs(flags);
    return new RuleCache(folder, Duration.ZERO)
        .prepare(List.of(new RuleFile("r.txt", text.getBytes(UTF_8))), options);
  }
}
