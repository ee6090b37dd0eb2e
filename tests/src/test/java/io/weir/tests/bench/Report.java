package io.weir.tests.bench;

import com.fasterxml.jackson.databind.JsonNode;
import io.weir.tests.layouts.Markdown;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Prints tables, and puts them into the page if there is one. */
final class Report {
  /** The page keeps the sizing's inputs, so that a section that runs alone updates it too. */
  private static final java.util.regex.Pattern KEPT =
      java.util.regex.Pattern.compile("<!-- measured (\\S+) = (\\S+) -->");

  private final @Nullable Path page;
  private final String conditions;
  private final Map<String, Double> figures = new TreeMap<>();
  private boolean measured;

  Report(@Nullable Path page, String conditions) throws IOException {
    this.page = page;
    this.conditions = conditions;
    if (page != null) {
      KEPT.matcher(Files.readString(page))
          .results()
          .forEach(kept -> figures.put(kept.group(1), Double.valueOf(kept.group(2))));
    }
  }

  void table(String name, Markdown table) throws IOException {
    put(name, table + "\n" + conditions + "\n");
  }

  void plot(String svg) throws IOException {
    if (page != null) {
      Files.writeString(page.resolveSibling("performance.svg"), svg);
      Markdown.replaceIn(
          page, "plot", "![Weir's speed over Hyperscan's, for each set](performance.svg)\n");
    }
  }

  /** Notes an input of the {@link Sizing}. */
  void figure(String name, double value) {
    figures.put(name, value);
    measured = true;
  }

  void finish() throws IOException {
    if (!measured) {
      return;
    }
    put("sizing", new Sizing(figures).toString());
    if (page != null) {
      StringBuilder kept = new StringBuilder();
      figures.forEach(
          (name, value) -> kept.append("<!-- measured " + name + " = " + value + " -->\n"));
      Markdown.replaceIn(page, "sizing inputs", kept.toString());
    }
  }

  private void put(String name, String text) throws IOException {
    System.out.println("### " + name + "\n\n" + text);
    if (page != null) {
      Markdown.replaceIn(page, name, text);
    }
  }

  /** About three digits; a dash for what was not measured. */
  static String number(double value) {
    if (Double.isNaN(value)) {
      return "–";
    }
    return String.format(
        Locale.ROOT,
        value >= 100 ? "%,.0f" : value >= 10 ? "%.1f" : value >= 0.1 ? "%.2f" : "%.3f",
        value);
  }

  /** NaN for what was not measured. */
  static double of(JsonNode result, String field) {
    return result.path(field).asDouble(Double.NaN);
  }
}
