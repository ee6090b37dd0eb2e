package io.weir.tests.bench;

import java.nio.file.Path;
import java.util.List;

/** A set of patterns and the input that it is meant for. */
record Workload(String name, Path rules, Path input, boolean literal) {
  /** The five sets of a data folder, ids-literals first. */
  static List<Workload> in(Path data) {
    return List.of(
        of(data, "ids-literals", "traffic", true),
        of(data, "av-literals", "traffic", true),
        of(data, "ids-regex", "traffic", false),
        of(data, "log-domains", "logs", true),
        of(data, "log-secrets", "logs", false));
  }

  private static Workload of(Path data, String name, String input, boolean literal) {
    return new Workload(
        name,
        data.resolve("patterns/" + name + ".txt"),
        data.resolve("payloads/" + input + ".jsonl.gz"),
        literal);
  }
}
