package io.weir.tests.bench;

import io.weir.tests.cluster.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.apache.flink.util.FileUtils;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tests/bench}. */
@Command(
    name = "tests/bench",
    description = "Runs the benchmarks of docs/performance.md, and prints their tables.")
public final class Bench implements Callable<Integer> {
  private enum Name {
    ENGINE(new EngineSection()),
    PEERS(new PeersSection()),
    HOSTILE(new HostileSection()),
    SCALING(new ScalingSection()),
    CAPTURE(new CaptureSection()),
    JOB(new JobSection());

    private final Section section;

    Name(Section section) {
      this.section = section;
    }
  }

  @Parameters(
      paramLabel = "SECTION",
      description = "engine, peers, hostile, scaling, capture or job. Default: all.")
  private List<Name> names = new ArrayList<>();

  @Option(
      names = "--data",
      paramLabel = "FOLDER",
      description =
          "Has patterns/, payloads/, rules/et-open/ and captures/. Default: generated data.")
  private @Nullable Path data;

  @Option(
      names = "--write",
      description = "Rewrite the tables and the plot of docs/performance.md.")
  private boolean write;

  @Option(names = "--quick", description = "Run as briefly as can be. Counts hold; speeds do not.")
  private boolean quick;

  @Option(
      names = "--job-scale",
      paramLabel = "N",
      description = "Multiplies the job's input. Default: 1.")
  private double jobScale = 1;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  private boolean help;

  public static void main(String[] args) {
    System.exit(
        new CommandLine(new Bench()).setCaseInsensitiveEnumValuesAllowed(true).execute(args));
  }

  @Override
  public Integer call() throws Exception {
    if (data != null && !Files.isDirectory(data.resolve("patterns"))) {
      System.err.println("bench: " + data + " has no folder named patterns");
      return 2;
    }
    Path scratch = Files.createTempDirectory("weir-bench");
    try {
      Path folder = data == null ? GeneratedData.write(scratch.resolve("data"), quick) : data;
      Run run = new Run(folder.toAbsolutePath(), data == null, scratch, quick, jobScale);
      Report report =
          new Report(write ? Checkout.ROOT.resolve("docs/performance.md") : null, run.conditions());
      boolean failed = false;
      for (Name name : names.isEmpty() ? List.of(Name.values()) : names) {
        failed |= !measure(name, run, report);
      }
      report.finish();
      return failed ? 1 : 0;
    } finally {
      FileUtils.deleteDirectory(scratch.toFile());
    }
  }

  /** A section that fails does not cost the others their turn. */
  private static boolean measure(Name name, Run run, Report report) throws Exception {
    String label = name.name().toLowerCase(Locale.ROOT);
    long start = System.nanoTime();
    try {
      name.section.measure(run, report);
      System.err.printf(
          "bench: %s took %d s%n", label, (System.nanoTime() - start) / 1_000_000_000);
      return true;
    } catch (IOException e) {
      System.err.println(
          "bench: "
              + label
              + " failed: "
              + (e.getClass() == IOException.class ? e.getMessage() : e));
      return false;
    }
  }
}
