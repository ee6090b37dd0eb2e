package io.weir.tests.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.weir.tests.cluster.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The peer in C, built on first use. */
record Hyperscan(Run run, boolean isPresent) {
  static Hyperscan build(Run run) throws IOException, InterruptedException {
    Path probe = Files.writeString(run.scratch().resolve("probe.c"), "#include <hs/hs.h>\n");
    try {
      run.execute("gcc", List.of("gcc", "-fsyntax-only", probe));
    } catch (IOException e) {
      System.err.println("bench: Hyperscan is skipped; it needs gcc and libhyperscan-dev");
      return new Hyperscan(run, false);
    }
    Path source = Checkout.ROOT.resolve("tests/src/test/c/hyperscan.c");
    run.execute(
        "gcc", List.of("gcc", "-O2", "-o", run.scratch().resolve("hyperscan"), source, "-lhs"));
    return new Hyperscan(run, true);
  }

  /** For each input an object with the fields of {@code weir bench}; none without Hyperscan. */
  JsonNode measure(Path rules, List<Path> inputs, double seconds)
      throws IOException, InterruptedException {
    if (!isPresent) {
      return new ObjectMapper().createArrayNode();
    }
    List<Object> command =
        new ArrayList<>(List.of(run.scratch().resolve("hyperscan"), run.seconds(seconds), rules));
    for (Path input : inputs) {
      command.add(
          Records.writeFramed(
              run.scratch().resolve("framed-" + command.size()), Records.read(input)));
    }
    return Run.json(run.execute("Hyperscan", command));
  }

  void requireSameMatches(String what, JsonNode theirs, JsonNode ours) throws IOException {
    if (isPresent) {
      Section.requireSame(
          what + ", by Hyperscan's count",
          theirs.get("matches").asLong(),
          ours.get("matches").asLong());
    }
  }
}
