package io.weir.cli.embedded;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The folder of checkpoints from which a local job resumes. */
record Checkpoints(Path folder) {
  private static final String PREFIX = "chk-";
  private static final String METADATA = "_metadata";

  /** The newest complete checkpoint. Numbers go on rising from one run to the next. */
  Optional<Path> latest() throws IOException {
    return complete().stream().max(Comparator.comparingLong(Checkpoints::number));
  }

  private List<Path> complete() throws IOException {
    try (Stream<Path> files =
        Files.find(
            Files.createDirectories(folder), 3, (path, attributes) -> path.endsWith(METADATA))) {
      return files
          .map(file -> requireNonNull(file.getParent()))
          .filter(path -> String.valueOf(path.getFileName()).matches(PREFIX + "\\d+"))
          .toList();
    }
  }

  private static long number(Path checkpoint) {
    return Long.parseLong(String.valueOf(checkpoint.getFileName()).substring(PREFIX.length()));
  }

  /** Deletes what earlier runs left, but for the run that holds the given checkpoint. */
  void keepOnlyRunOf(Path checkpoint) throws IOException {
    try (Stream<Path> runs = Files.list(folder)) {
      for (Path run : runs.toList()) {
        if (!checkpoint.startsWith(run)
            && String.valueOf(run.getFileName()).matches("[0-9a-f]{32}")) {
          org.apache.flink.util.FileUtils.deleteDirectory(run.toFile());
        }
      }
    }
  }
}
