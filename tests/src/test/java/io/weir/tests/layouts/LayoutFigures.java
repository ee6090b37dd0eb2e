package io.weir.tests.layouts;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Measures the tables of {@code docs/layouts.md}, prints them, and puts them into a page. */
public final class LayoutFigures {
  static final List<String> OF_LITERALS =
      List.of("auto", "table", "ac-lookup", "ac-bitmap", "ac-linear", "ac-huffman", "cdfa");
  static final List<String> OF_DFAS =
      List.of("auto", "table", "act", "d2fa", "act-d2fa", "bitmap", "merged");

  private LayoutFigures() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    if (args.length < 2 || !List.of("sizes", "speeds", "million", "all").contains(args[0])) {
      System.err.println("usage: LayoutFigures sizes|speeds|million|all DATA [PAGE]");
      System.exit(2);
    }
    Path scratch = Files.createTempDirectory("weir-layouts");
    try {
      for (Map.Entry<String, Markdown> table :
          measure(args[0], Path.of(args[1]), scratch).entrySet()) {
        System.out.println(table.getValue());
        if (args.length > 2) {
          table.getValue().replaceIn(Path.of(args[2]), table.getKey());
        }
      }
    } finally {
      try (Stream<Path> files = Files.list(scratch)) {
        for (Path file : files.toList()) {
          Files.delete(file);
        }
      }
      Files.delete(scratch);
    }
  }

  private static Map<String, Markdown> measure(String what, Path data, Path scratch)
      throws IOException, InterruptedException {
    Map<String, Markdown> tables = new LinkedHashMap<>();
    if (List.of("speeds", "all").contains(what)) {
      tables.put("speeds", new Speeds(data, scratch).ofScanning());
    }
    if (List.of("million", "all").contains(what)) {
      tables.put("million", new Speeds(data, scratch).ofAMillionDomains());
    }
    if (List.of("sizes", "all").contains(what)) {
      Path patterns = data.resolve("patterns");
      tables.put("literal sizes", Sizes.ofLiterals(patterns));
      tables.put("cached DFA", Sizes.ofCachedDfa(patterns));
      tables.put("DFA sizes", Sizes.ofDfas(patterns));
    }
    return tables;
  }
}
