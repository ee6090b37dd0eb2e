package io.weir.tests.layouts;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.weir.cli.Weir;
import io.weir.engine.Blueprints;
import io.weir.engine.Layout;
import io.weir.engine.literal.Literal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Timings, each from a JVM of its own, so that no layout runs on code compiled for another. */
final class Speeds {
  private static final int DOMAINS = 1_000_000;

  private final Path data;
  private final Path scratch;

  /** For each column, the matches that its first layout found. */
  private final Map<String, Long> matches = new HashMap<>();

  Speeds(Path data, Path scratch) {
    this.data = data;
    this.scratch = scratch;
  }

  Markdown ofScanning() throws IOException, InterruptedException {
    Path literals = data.resolve("patterns/ids-literals.txt");
    Path regexes = data.resolve("patterns/ids-regex.txt");
    Path traffic = data.resolve("payloads/traffic.jsonl.gz");
    List<Literal> words = Blueprints.of(literals).literals();
    Path exhaustive = Files.write(scratch.resolve("exhaustive"), HostileInput.exhaustive(words));
    Path failing = Files.write(scratch.resolve("failing"), HostileInput.failurePaths(words));
    Markdown table =
        new Markdown(
            "MB/s",
            "ids-literals, traffic",
            "exhaustive",
            "failure paths",
            "ids-regex, traffic",
            "its DFAs alone");
    for (Layout each : Layout.values()) {
      String layout = each.label();
      String[] cells = {"", "", "", "", ""};
      if (LayoutFigures.OF_LITERALS.contains(layout)) {
        cells[0] = speed("traffic", bench(layout, literals, "records", traffic));
        cells[1] = speed("exhaustive", bench(layout, literals, "raw", exhaustive));
        cells[2] = speed("failure paths", bench(layout, literals, "raw", failing));
      }
      if (LayoutFigures.OF_DFAS.contains(layout)) {
        cells[3] = speed("regexes", bench(layout, regexes, "records", traffic));
        cells[4] = speed("DFAs", java("-Xmx2g", DfaSpeed.class, layout, regexes, traffic));
      }
      table.row("`%s` | %s", layout, String.join(" | ", cells));
    }
    return table;
  }

  Markdown ofAMillionDomains() throws IOException, InterruptedException {
    List<String> domains = RandomDomains.of(DOMAINS);
    double symbols = domains.stream().mapToLong(String::length).sum();
    Path list = Files.write(scratch.resolve("domains.txt"), domains);
    Path logs = data.resolve("payloads/logs.jsonl.gz");
    Markdown table =
        new Markdown("layout", "seconds to compile", "bytes", "per symbol", "MB/s on logs");
    for (String layout : List.of("auto", "ac-linear", "ac-huffman")) {
      JsonNode result =
          java("-Xmx1g", Weir.class, "bench", "--json", "-r", list, "--layout", layout, logs);
      long bytes = result.get("automaton_bytes").asLong();
      table.row(
          "`%s` | %.1f | %,d | %.2f | %s",
          layout,
          result.get("compile_ms").asLong() / 1e3,
          bytes,
          bytes / symbols,
          speed("domains", result));
    }
    return table;
  }

  /** Fails unless all layouts of a column find as many matches. */
  private String speed(String column, JsonNode result) throws IOException {
    long found = result.get("matches").asLong();
    if (matches.computeIfAbsent(column, unused -> found) != found) {
      throw new IOException("the layouts disagree on " + column + ": " + result);
    }
    double speed = result.get("mb_per_s").asDouble();
    return String.format(Locale.ROOT, speed < 10 ? "%.1f" : "%,.0f", speed);
  }

  private static JsonNode bench(String layout, Path rules, String format, Path input)
      throws IOException, InterruptedException {
    return java(
        "-Xmx2g",
        Weir.class,
        "bench",
        "--json",
        "--seconds",
        3,
        "-r",
        rules,
        "--layout",
        layout,
        "--input-format",
        format,
        input);
  }

  private static JsonNode java(String heap, Class<?> main, Object... arguments)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(heap, "-XX:+UseParallelGC"));
    command.addAll(List.of("--add-exports", "java.base/jdk.internal.module=ALL-UNNAMED"));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    List<String> words = List.of(arguments).stream().map(Object::toString).toList();
    command.addAll(words);
    System.err.println(main.getSimpleName() + " " + String.join(" ", words));
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    byte[] output = process.getInputStream().readAllBytes();
    if (process.waitFor() != 0) {
      throw new IOException("the command above failed");
    }
    return new ObjectMapper().readTree(output);
  }
}
