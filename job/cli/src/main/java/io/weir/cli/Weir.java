package io.weir.cli;

import io.weir.cli.explain.ExplainCommand;
import io.weir.cli.job.AlertsCommand;
import io.weir.cli.job.DemoCommand;
import io.weir.cli.job.ReplayCommand;
import io.weir.cli.job.RulesCommand;
import io.weir.cli.job.RunCommand;
import io.weir.cli.options.CommandFailure;
import io.weir.cli.print.Messages;
import io.weir.cli.print.OutputClosedException;
import io.weir.cli.scan.BenchCommand;
import io.weir.cli.scan.CheckCommand;
import io.weir.cli.scan.ScanCommand;
import io.weir.engine.LayoutException;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code weir} command. */
@Command(
    name = "weir",
    version = "weir 0.1.0",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100,
    description = "Scans network traffic and logs against large rule sets.")
public final class Weir {

  /** Lambdas and not constructor references, so that only the command that is named is loaded. */
  private static final List<Entry> COMMANDS =
      List.of(
          new Entry("demo", () -> new DemoCommand()),
          new Entry("run", () -> new RunCommand()),
          new Entry("rules", () -> new RulesCommand()),
          new Entry("replay", () -> new ReplayCommand()),
          new Entry("alerts", () -> new AlertsCommand()),
          new Entry("scan", () -> new ScanCommand()),
          new Entry("check", () -> new CheckCommand()),
          new Entry("explain", () -> new ExplainCommand()),
          new Entry("bench", () -> new BenchCommand()));

  private record Entry(String name, Supplier<Object> command) {}

  private Weir() {}

  public static void main(String[] args) {
    VectorModule.load();
    System.exit(run(args));
  }

  /** Runs a command line on the process's standard streams, and gives its exit status. */
  public static int run(String... args) {
    CommandLine line = new CommandLine(new Weir());
    List<Entry> named =
        COMMANDS.stream().filter(entry -> args.length > 0 && entry.name.equals(args[0])).toList();
    for (Entry entry : named.isEmpty() ? COMMANDS : named) {
      line.addSubcommand(entry.name, entry.command.get());
    }
    line.setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setParameterExceptionHandler(Weir::badUsage)
        .setExecutionExceptionHandler(Weir::failed);
    if (args.length == 0) {
      line.usage(line.getErr());
      return ExitCode.USAGE;
    }
    try {
      return line.execute(args);
    } catch (OutOfMemoryError e) {
      Messages.say("out of memory; give Java more, as in WEIR_JAVA_OPTS=-Xmx4g");
      return ExitCode.SOFTWARE;
    }
  }

  private static int badUsage(ParameterException problem, String[] args) {
    CommandLine command = problem.getCommandLine();
    Messages.say(Objects.requireNonNullElse(problem.getMessage(), "bad usage"));
    UnmatchedArgumentException.printSuggestions(problem, command.getErr());
    command.getErr().println("Try '" + command.getCommandSpec().qualifiedName() + " --help'.");
    command.getErr().flush();
    return ExitCode.USAGE;
  }

  private static int failed(Exception failure, CommandLine command, ParseResult parsed)
      throws Exception {
    if (failure instanceof OutputClosedException) {
      return OutputClosedException.EXIT_STATUS;
    } else if (failure instanceof CommandFailure || failure instanceof LayoutException) {
      String.valueOf(failure.getMessage()).lines().forEach(Messages::say);
      return ExitCode.SOFTWARE;
    }
    throw failure;
  }
}
