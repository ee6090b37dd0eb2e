package io.weir.cli.explain;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.weir.cli.options.CommandFailure;
import io.weir.cli.options.InputOptions;
import io.weir.cli.options.InputProblems;
import io.weir.cli.options.RuleOptions;
import io.weir.cli.print.Messages;
import io.weir.cli.print.Results;
import io.weir.cli.scan.BenchCommand;
import io.weir.cli.scan.Benchmark;
import io.weir.engine.CompileOptions;
import io.weir.rules.LoadedRules;
import io.weir.rules.RuleSet;
import io.weir.rules.family.Rule;
import io.weir.rules.format.ClamAvFormat;
import io.weir.rules.input.Inputs;
import io.weir.rules.model.Payload;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code weir explain}. */
@Command(
    name = "explain",
    description = "Show how rules run, what they take, and which of them cost most.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  weir explain -r rules/",
      "  weir explain -r rules/ --html plan.html day.pcap",
      "  weir explain -r rules/ --rule 1001 --dot | dot -Tsvg > rule.svg"
    })
public final class ExplainCommand implements Callable<Integer> {
  /** Graphviz takes minutes for more, and nobody could read the result. */
  private static final int MOST_DRAWN = 300;

  @Spec private CommandSpec command;
  @Mixin private RuleOptions ruleOptions;

  @Option(
      names = "--rule",
      paramLabel = "ID",
      description = "Explain only this rule; may be repeated.")
  private List<String> ids = new ArrayList<>();

  @Option(
      names = "--top",
      paramLabel = "N",
      description = "How many of the costliest rules to list. Default: 10.")
  private int top = 10;

  @Option(names = "--json", description = "Print one JSON object.")
  private boolean json;

  @Option(
      names = "--html",
      paramLabel = "FILE",
      description = "Also write a page that compares all layouts; with INPUT, by speed and size.")
  private @Nullable Path page;

  @Option(names = "--dot", description = "Print the automata of a few rules for Graphviz.")
  private boolean dot;

  @Option(
      names = "--seconds",
      paramLabel = "N",
      description = "Measure each layout at least this long. Default: 2.")
  private double seconds = 2;

  @Mixin private InputOptions inputOptions;

  @Parameters(
      paramLabel = "INPUT",
      description = "Files or folders on which to measure every layout; they are held in memory.")
  private List<String> inputs = new ArrayList<>();

  @Override
  public Integer call() {
    require(top >= 0, "--top cannot be negative");
    require(seconds >= 0, "--seconds cannot be negative");
    require(
        !dot || (!json && page == null && inputs.isEmpty()),
        "--dot goes with no other output and no INPUT");
    CompileOptions options = ruleOptions.compileOptions();
    LoadedRules loaded = ruleOptions.load();
    List<Rule> rules = chosen(loaded.rules());
    RuleSet compiled = RuleSet.compile(rules, options);
    Results out = new Results();
    if (dot) {
      draw(PlannedSet.of(compiled), out);
      return 0;
    }
    // Measuring takes a while, so the usual slip is noticed first.
    Path folder = page == null ? null : page.toAbsolutePath().getParent();
    if (folder != null && !Files.isDirectory(folder)) {
      throw new CommandFailure("cannot write " + page + ": there is no folder " + folder);
    }
    Report report = Report.of(compiled, top);
    InputProblems problems = new InputProblems();
    List<Trial> trials = List.of();
    boolean incomplete = false;
    if (page != null || !inputs.isEmpty()) {
      List<Payload> payloads = read(loaded, problems);
      incomplete = problems.finish();
      trials =
          Trial.ofAll(
              rules,
              compiled,
              options,
              report,
              benchmark(payloads),
              Duration.ofMillis((long) (1000 * seconds)));
    }
    if (page != null) {
      write(page, Page.of(ruleOptions.paths(), inputs, report, trials));
      Messages.say("wrote " + page);
    }
    if (json) {
      out.line(JsonReport.of(report, trials).toString().getBytes(UTF_8));
    } else {
      out.line(Tables.summary(report));
      Tables.of(report, trials).forEach(table -> table.toLines().forEach(out::line));
    }
    out.flush();
    return incomplete ? 1 : 0;
  }

  private List<Rule> chosen(List<Rule> all) {
    List<Rule> rules =
        all.stream().filter(rule -> ids.isEmpty() || ids.contains(rule.id())).toList();
    for (String id : ids) {
      if (rules.stream().noneMatch(rule -> rule.id().equals(id))) {
        throw new CommandFailure("no rule has the id " + id);
      }
    }
    return rules;
  }

  private List<Payload> read(LoadedRules loaded, InputProblems problems) {
    boolean wholeFiles =
        loaded.files().stream().allMatch(file -> file.format().equals(ClamAvFormat.NAME));
    return inputs.isEmpty()
        ? List.of()
        : BenchCommand.read(
            inputs, inputOptions.readOptions().withWholeFiles(wholeFiles), problems);
  }

  private @Nullable Benchmark benchmark(List<Payload> payloads) {
    if (inputs.isEmpty()) {
      return null;
    } else if (payloads.stream().allMatch(payload -> payload.length() == 0)) {
      throw new CommandFailure("the input has no bytes to scan");
    }
    return new Benchmark(payloads);
  }

  private static void draw(List<PlannedSet> sets, Results out) {
    long states = sets.stream().mapToLong(set -> set.plan().drawnStates()).sum();
    if (states > MOST_DRAWN) {
      throw new CommandFailure(
          "the automata have "
              + Messages.count(states, "state")
              + " and at most "
              + MOST_DRAWN
              + " are drawn; pick rules with --rule ID");
    }
    sets.forEach(set -> set.plan().toDot(set::ruleId).lines().forEach(out::line));
    out.flush();
  }

  private static void write(Path file, String text) {
    try {
      Files.writeString(file, text);
    } catch (IOException e) {
      throw new CommandFailure("cannot write " + file + ": " + Inputs.describe(e), e);
    }
  }

  private void require(boolean holds, String message) {
    if (!holds) {
      throw new ParameterException(command.commandLine(), message);
    }
  }
}
