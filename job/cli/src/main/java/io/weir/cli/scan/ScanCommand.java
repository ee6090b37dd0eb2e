package io.weir.cli.scan;

import io.weir.cli.options.AlertOptions;
import io.weir.cli.options.InputOptions;
import io.weir.cli.options.InputProblems;
import io.weir.cli.options.OutputOptions;
import io.weir.cli.options.RuleOptions;
import io.weir.cli.print.AlertPrinter;
import io.weir.cli.print.Messages;
import io.weir.cli.print.Progress;
import io.weir.cli.print.Terminal;
import io.weir.rules.RuleSet;
import io.weir.rules.input.InputFormat;
import io.weir.rules.input.Inputs;
import io.weir.rules.input.PayloadReader;
import io.weir.rules.input.ReadOptions;
import io.weir.rules.model.Payload;
import io.weir.rules.model.RuleFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code weir scan}. */
@Command(
    name = "scan",
    description = "Scan files or standard input as the job would, with no broker.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  weir scan -r indicators.csv /var/log",
      "  journalctl -f | weir scan -r gitleaks.toml -",
      "  weir scan -r rules/ --fail-on-alert build.log.gz > alerts.jsonl",
      "%nExit status: 0 done, 1 bad rules or input, 2 bad usage, 3 an alert with --fail-on-alert."
    })
public final class ScanCommand implements Callable<Integer> {
  private static final int ALERTED = 3;
  private static final int MOST_THREADS = 1024;
  private static final int PROGRESS_BYTES = 1 << 18;

  @Spec private CommandSpec command;
  @Mixin private RuleOptions ruleOptions;
  @Mixin private InputOptions inputOptions;
  @Mixin private AlertOptions alertOptions;
  @Mixin private OutputOptions outputOptions;

  @Option(names = "--fail-on-alert", description = "Exit with status 3 if there was an alert.")
  private boolean failOnAlert;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "How many threads scan; the output is the same for any N. Default: one a core.")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Option(names = "--no-cache", description = "Neither use nor fill the cache of compiled rules.")
  private boolean noCache;

  @Parameters(paramLabel = "INPUT", description = "Files or folders; - or none for standard input.")
  private List<String> arguments = new ArrayList<>();

  private long scannedBytes;

  @Override
  public Integer call() {
    if (threads < 1 || threads > MOST_THREADS) {
      throw new ParameterException(command.commandLine(), "--threads is from 1 to " + MOST_THREADS);
    } else if (arguments.isEmpty() && Terminal.isInput()) {
      throw new ParameterException(command.commandLine(), "Missing required parameter: 'INPUT'");
    }
    List<RuleFile> files = ruleOptions.files();
    PreparedRules prepared =
        noCache
            ? PreparedRules.compile(files, ruleOptions)
            : RuleCache.standard().prepare(files, ruleOptions);
    ReadOptions how =
        inputOptions.readOptions().withWholeFiles(prepared.expectations().onlyWholeFiles());
    Consumer<Payload> watch = prepared.expectations().watch(how.format() == InputFormat.AUTO);
    InputProblems problems = new InputProblems();
    List<String> inputs =
        Inputs.expand(arguments.isEmpty() ? List.of(Inputs.STANDARD_INPUT) : arguments, problems);

    long started = System.nanoTime();
    AlertPrinter printer = outputOptions.printer();
    Outcomes outcomes = new Outcomes(printer);
    try (Inspection inspection = inspection(prepared.rules(), outcomes);
        Progress progress = new Progress(Inputs.totalBytes(inputs))) {
      long done = 0;
      String last = null;
      for (String input : inputs) {
        if (input.equals(last)) {
          inspection.finish();
          outcomes.forgetThresholds();
        }
        last = input;
        try (PayloadReader reader = Inputs.open(input, how, problems)) {
          feed(reader, watch, inspection, progress, done);
          done += reader.bytesRead();
        }
      }
      inspection.finish();
    }
    double seconds = (System.nanoTime() - started) / 1e9;
    printer.close();
    if (printer.isText()) {
      sumUp(outcomes.alerts(), inputs.size(), prepared.rules(), seconds);
    }
    outcomes.reportLimits();
    if (problems.finish()) {
      return 1;
    }
    return failOnAlert && outcomes.alerts() > 0 ? ALERTED : 0;
  }

  private Inspection inspection(RuleSet rules, Outcomes outcomes) {
    return threads == 1
        ? new SerialInspection(rules, alertOptions.inspectOptions(), outcomes)
        : new ParallelInspection(rules, alertOptions.inspectOptions(), outcomes, threads);
  }

  private void feed(
      PayloadReader reader,
      Consumer<Payload> watch,
      Inspection inspection,
      Progress progress,
      long before) {
    long progressAt = 0;
    while (true) {
      if (!reader.isReady()) {
        inspection.flush();
      }
      Payload payload = reader.next();
      if (payload == null) {
        return;
      }
      watch.accept(payload);
      inspection.add(payload);
      scannedBytes += payload.length();
      if (scannedBytes >= progressAt) {
        progressAt = scannedBytes + PROGRESS_BYTES;
        progress.update(before + reader.bytesRead());
      }
    }
  }

  private void sumUp(long alerts, int inputs, RuleSet rules, double seconds) {
    if (alerts > 0) {
      Messages.line("");
    }
    Messages.line(
        String.format(
            Locale.ROOT,
            "%s from %s on %s of %s, in %.1f s",
            Messages.count(alerts, "alert"),
            Messages.count(rules.ruleCount(), "rule"),
            Messages.bytes(scannedBytes),
            Messages.count(inputs, "input"),
            seconds));
  }
}
