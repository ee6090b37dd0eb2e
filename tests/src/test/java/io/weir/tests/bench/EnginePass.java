package io.weir.tests.bench;

import io.weir.cli.scan.ScannerPass;
import java.io.IOException;
import java.nio.file.Path;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The JMH benchmark: one operation is one pass of {@code weir bench}. */
@State(Scope.Thread)
public class EnginePass {
  @Param("")
  public String rules;

  @Param("")
  public String input;

  /** What every pass must find. */
  @Param("0")
  public long matches;

  private ScannerPass pass;

  @Setup
  public void load() throws IOException {
    pass =
        new ScannerPass(
            RuleLine.compile(RuleLine.read(Path.of(rules))), Records.read(Path.of(input)));
    System.gc();
  }

  @Benchmark
  public void scan() throws IOException {
    Section.requireSame(rules, matches, pass.run());
  }
}
