package io.weir.cli.scan;

import io.weir.cli.options.CommandFailure;
import io.weir.cli.options.InputOptions;
import io.weir.cli.options.InputProblems;
import io.weir.cli.options.RuleOptions;
import io.weir.cli.print.Messages;
import io.weir.cli.print.Results;
import io.weir.rules.RuleSet;
import io.weir.rules.input.Inputs;
import io.weir.rules.input.PayloadReader;
import io.weir.rules.input.ReadOptions;
import io.weir.rules.model.Payload;
import io.weir.rules.model.RuleFile;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code weir bench}. */
@Command(
    name = "bench",
    description = "Measure the scanner's speed on one thread, on input held in memory.",
    footerHeading = "%nExample:%n",
    footer = "  weir bench -r patterns.txt traffic.jsonl.gz --json")
public final class BenchCommand implements Callable<Integer> {
  @Mixin private RuleOptions ruleOptions;
  @Mixin private InputOptions inputOptions;

  @Option(names = "--json", description = "Print one JSON object.")
  private boolean json;

  @Option(
      names = "--seconds",
      paramLabel = "N",
      description = "Run at least this long, and on while passes still get faster. Default: 5.")
  private double seconds = 5;

  @Parameters(
      paramLabel = "INPUT",
      arity = "1..*",
      description = "Files or folders; - for standard input.")
  private List<String> arguments = new ArrayList<>();

  @Override
  public Integer call() {
    List<RuleFile> files = ruleOptions.files();
    long started = System.nanoTime();
    PreparedRules prepared = PreparedRules.compile(files, ruleOptions);
    long compileMillis = Math.max(1, (System.nanoTime() - started) / 1_000_000);
    InputProblems problems = new InputProblems();
    List<Payload> payloads =
        read(
            arguments,
            inputOptions.readOptions().withWholeFiles(prepared.expectations().onlyWholeFiles()),
            problems);
    boolean incomplete = problems.finish();
    if (payloads.stream().allMatch(payload -> payload.length() == 0)) {
      throw new CommandFailure("the input has no bytes to scan");
    }
    Benchmark benchmark = new Benchmark(payloads);
    // Packs the payloads together, as a program that has just read them has them.
    System.gc();
    Duration least = Duration.ofMillis((long) (1000 * seconds));
    Benchmark.Result scanner = ScannerBenchmark.run(prepared.rules(), payloads, least);
    Benchmark.Result inspector =
        benchmark.run(prepared.rules(), scanner == null ? least : least.dividedBy(2));
    if (scanner != null && scanner.matches() != inspector.matches()) {
      throw new IllegalStateException("the scanner and the inspector count different matches");
    }
    print(scanner == null ? inspector : scanner, inspector, prepared.rules(), compileMillis);
    return incomplete ? 1 : 0;
  }

  /** Every payload of the inputs, for a {@link Benchmark}. */
  public static List<Payload> read(
      List<String> arguments, ReadOptions how, InputProblems problems) {
    List<Payload> payloads = new ArrayList<>();
    for (String input : Inputs.expand(arguments, problems)) {
      try (PayloadReader reader = Inputs.open(input, how, problems)) {
        for (Payload payload = reader.next(); payload != null; payload = reader.next()) {
          payloads.add(payload);
        }
      }
    }
    return payloads;
  }

  private void print(
      Benchmark.Result result, Benchmark.Result inspector, RuleSet rules, long compileMillis) {
    Results out = new Results();
    if (json) {
      out.line(
          String.format(
              Locale.ROOT,
              "{\"mb_per_s\":%.2f,\"matches\":%d,\"automaton_bytes\":%d,\"flow_state_bytes\":%.1f,"
                  + "\"compile_ms\":%d,\"rules\":%d,\"input_bytes\":%d,\"passes\":%d,"
                  + "\"inspector_mb_per_s\":%.2f,\"inspector_state_bytes\":%.1f,\"cache_bytes\":%s}",
              result.megabytesPerSecond(),
              result.matches(),
              rules.automatonBytes(),
              result.flowStateBytes(),
              compileMillis,
              rules.ruleCount(),
              result.bytes(),
              result.passes(),
              inspector.megabytesPerSecond(),
              inspector.flowStateBytes(),
              result.cacheBytes().isPresent() ? result.cacheBytes().getAsLong() : "null"));
    } else {
      out.line(
          String.format(
              Locale.ROOT,
              "speed       %,.1f MB/s, the best of %,d passes over %s",
              result.megabytesPerSecond(),
              result.passes(),
              Messages.bytes(result.bytes())));
      out.line("matches     " + Messages.number(result.matches()) + " a pass");
      out.line(
          "automata    "
              + Messages.bytes(rules.automatonBytes())
              + " for "
              + Messages.count(rules.ruleCount(), "rule"));
      out.line(
          "flow state  " + Messages.bytes(Math.round(result.flowStateBytes())) + " on average");
      out.line(
          String.format(
              Locale.ROOT,
              "inspector   %,.1f MB/s and %s a flow, with all that the job adds",
              inspector.megabytesPerSecond(),
              Messages.bytes(Math.round(inspector.flowStateBytes()))));
      out.line("compiling   " + Messages.number(compileMillis) + " ms");
    }
    out.flush();
  }
}
