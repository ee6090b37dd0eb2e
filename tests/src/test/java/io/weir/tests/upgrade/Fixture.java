package io.weir.tests.upgrade;

import io.weir.tests.cluster.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * What one release stored: a job stopped midway through its inputs, and what a scan found there.
 */
record Fixture(Path folder) {
  static final Path ALL = Checkout.ROOT.resolve("tests/fixtures");

  static List<Fixture> all() throws IOException {
    try (Stream<Path> folders = Files.list(ALL)) {
      return folders.filter(Files::isDirectory).sorted().map(Fixture::new).toList();
    }
  }

  /** The job's name and topic prefix, which the savepoint holds. */
  String job() {
    return "release-" + this;
  }

  Path savepoint() {
    return folder.resolve("savepoint");
  }

  /** A topic as it was at the savepoint, by the end of its name. */
  StoredRecords topic(String name) {
    return new StoredRecords(folder.resolve(name + ".jsonl"));
  }

  /** The payloads that came after the savepoint. */
  StoredRecords laterPayloads() {
    return topic("later-payloads");
  }

  /** The rules in effect, compiled. */
  Path ruleSet() {
    return folder.resolve("rule-set.bin");
  }

  /** The output of {@code weir scan} on the whole inputs. */
  Path scan() {
    return folder.resolve("scan.jsonl");
  }

  @Override
  public String toString() {
    return folder.getFileName().toString();
  }
}
