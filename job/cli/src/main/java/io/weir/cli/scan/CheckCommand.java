package io.weir.cli.scan;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.weir.cli.options.CommandFailure;
import io.weir.cli.options.RuleFiles;
import io.weir.cli.options.RuleOptions;
import io.weir.cli.print.Messages;
import io.weir.cli.print.Results;
import io.weir.rules.LoadedRules;
import io.weir.rules.LoadedRules.FileSummary;
import io.weir.rules.RuleLoader;
import io.weir.rules.RuleSet;
import io.weir.rules.model.RuleFile;
import io.weir.rules.model.RuleProblem;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code weir check}. */
@Command(
    name = "check",
    description = "Show which rules load, and the file, line and reason of each that does not.",
    footerHeading = "%nExamples:%n",
    footer = {"  weir check -r rules/", "  weir check -r 'feed.csv#url' --list"})
public final class CheckCommand implements Callable<Integer> {
  @Mixin private RuleOptions ruleOptions;

  @Option(names = "--list", description = "Also print the id of every rule that loads.")
  private boolean list;

  @Option(names = "--json", description = "Print one JSON object.")
  private boolean json;

  @Override
  public Integer call() {
    List<RuleFile> files =
        RuleFiles.read(
            ruleOptions.requiredPaths(),
            name -> Messages.say(name + ": left out, as its name is not that of a rule file"));
    LoadedRules loaded = RuleLoader.load(files, ruleOptions.loadOptions());
    Results out = new Results();
    if (json) {
      out.line(toJson(loaded).toString().getBytes(StandardCharsets.UTF_8));
    } else {
      print(loaded, out);
    }
    out.flush();
    if (!loaded.problems().isEmpty() && !ruleOptions.skipInvalid()) {
      return 1;
    } else if (loaded.rules().isEmpty()) {
      throw new CommandFailure("there are no rules to scan with");
    }
    // A rule that loads also compiles, unless a layout or a budget stands in the way.
    if (ruleOptions.layout() != null || ruleOptions.memoryBudget() != null) {
      RuleSet.compile(loaded.rules(), ruleOptions.compileOptions());
    }
    return 0;
  }

  private void print(LoadedRules loaded, Results out) {
    if (list) {
      loaded.rules().forEach(rule -> out.line(rule.id()));
    }
    loaded.notes().forEach(note -> out.line(note.toString()));
    loaded.problems().forEach(problem -> out.line(problem.toString()));
    for (FileSummary file : loaded.files()) {
      out.line(file.name() + " (" + file.format() + "): " + counts(file.rules(), file.problems()));
    }
    if (loaded.files().size() > 1) {
      out.line("In all: " + counts(loaded.rules().size(), loaded.problems().size()));
    }
    if (loaded.problems().size() > 1) {
      out.line("Refused, by kind:");
      kinds(loaded).entrySet().stream()
          .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
          .forEach(
              kind ->
                  out.line(String.format(Locale.ROOT, "%,9d  %s", kind.getValue(), kind.getKey())));
    }
  }

  private static String counts(int rules, int problems) {
    return Messages.count(rules, "rule")
        + " loaded"
        + (problems == 0 ? "" : ", " + Messages.number(problems) + " refused");
  }

  private static Map<String, Integer> kinds(LoadedRules loaded) {
    Map<String, Integer> kinds = new TreeMap<>();
    loaded.problems().forEach(problem -> kinds.merge(problem.kind(), 1, Integer::sum));
    return kinds;
  }

  private ObjectNode toJson(LoadedRules loaded) {
    ObjectNode root = JsonNodeFactory.instance.objectNode();
    root.put("loaded", loaded.rules().size()).put("refused", loaded.problems().size());
    ArrayNode files = root.putArray("files");
    for (FileSummary file : loaded.files()) {
      files
          .addObject()
          .put("file", file.name())
          .put("format", file.format())
          .put("loaded", file.rules())
          .put("refused", file.problems());
    }
    addAll(loaded.problems(), root.putArray("problems"));
    addAll(loaded.notes(), root.putArray("notes"));
    if (list) {
      ArrayNode ids = root.putArray("rules");
      loaded.rules().forEach(rule -> ids.add(rule.id()));
    }
    return root;
  }

  private static void addAll(List<RuleProblem> problems, ArrayNode array) {
    for (RuleProblem problem : problems) {
      array
          .addObject()
          .put("file", problem.file())
          .put("line", problem.line())
          .put("column", problem.column())
          .put("kind", problem.kind())
          .put("reason", problem.reason());
    }
  }
}
