package io.weir.tests.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.weir.flink.config.Flags;
import io.weir.flink.config.Setting;
import io.weir.flink.config.Settings;
import io.weir.flink.runtime.JobMetrics;
import io.weir.tests.cluster.Checkout;
import io.weir.tests.cluster.Scrape;
import java.awt.Rectangle;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Keeps the dashboard and the docs' tables in step with the code. */
class ReferenceTest {
  private final String configuration = Checkout.read("docs/configuration.md");

  @Test
  void theConfigurationPageListsEverySettingAndNoOther() {
    assertThat(Dashboard.all("(?m)(?<=^\\| `)[a-z-]+(?=`)", configuration))
        .containsExactlyInAnyOrderElementsOf(
            Arrays.stream(Setting.values()).map(Setting::key).toList());
  }

  @Test
  void theExamplesOnTheConfigurationPageLoad(@TempDir Path folder) throws Exception {
    List<String> examples = Dashboard.all("(?<=```yaml\n)[^`]+", configuration);

    assertThat(examples).isNotEmpty();
    for (String example : examples) {
      Path file = Files.writeString(folder.resolve("weir.yaml"), example);
      assertThat(Settings.load(Flags.parse("--config=" + file), Map.of()))
          .matches(settings -> settings.has(Setting.BOOTSTRAP_SERVERS));
    }
  }

  @Test
  void theDashboardAndTheOperationsPageShowEveryMetricOfTheJobAndNoOther() throws Exception {
    String source = JobMetrics.class.getName().replace('.', '/') + ".java";
    List<String> metrics =
        Dashboard.all(
                "(?<=\\.(counter|gauge)\\(\")\\w+",
                Checkout.read("job/flink/src/main/java/" + source))
            .stream()
            .map(name -> name.equals("hits") ? "limit_rule_hits" : name)
            .toList();

    assertThat(metrics).hasSizeGreaterThan(6);
    assertThat(Dashboard.all("(?<=" + Scrape.WEIR + ")\\w+", Dashboard.read().toString()))
        .hasSameElementsAs(metrics);
    assertThat(Dashboard.all("(?<=\\| `weir_)\\w+", Checkout.read("docs/operations.md")))
        .hasSameElementsAs(metrics);
  }

  @Test
  void theDashboardsPanelsEachHaveAQueryAndAPlaceOfTheirOwn() throws Exception {
    List<Rectangle> taken = new ArrayList<>();
    for (JsonNode panel : Dashboard.read().path("panels")) {
      JsonNode at = panel.path("gridPos");
      Rectangle place =
          new Rectangle(
              at.path("x").asInt(),
              at.path("y").asInt(),
              at.path("w").asInt(),
              at.path("h").asInt());

      assertThat(taken).noneMatch(place::intersects);
      assertThat(place.getMaxX()).isBetween(1.0, 24.0);
      assertThat(panel.findValuesAsText("expr")).isNotEmpty().allMatch(e -> e.contains("flink_"));
      taken.add(place);
    }
    assertThat(taken).isNotEmpty();
  }
}
