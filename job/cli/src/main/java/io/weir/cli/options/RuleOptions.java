package io.weir.cli.options;

import io.weir.cli.print.Messages;
import io.weir.engine.CompileOptions;
import io.weir.engine.Layout;
import io.weir.rules.LoadedRules;
import io.weir.rules.RuleLoader;
import io.weir.rules.ids.SuricataConfig;
import io.weir.rules.model.LoadOptions;
import io.weir.rules.model.RuleFile;
import io.weir.rules.model.RuleProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The options that name rules and say how to read and compile them. */
public final class RuleOptions {
  private static final int MOST_SHOWN = 20;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = {"-r", "--rules"},
      paramLabel = "RULES",
      description =
          "A rule file or a folder of them; may be repeated. FILE#COLUMN picks a CSV column.")
  private List<String> paths = new ArrayList<>();

  @Option(
      names = "--skip-invalid",
      description = "Go on without the rules that cannot be honoured.")
  private boolean skipInvalid;

  @Option(
      names = "--var",
      paramLabel = "NAME=VALUE",
      description = "A variable of Snort and Suricata rules, such as HOME_NET; may be repeated.")
  private Map<String, String> variables = new LinkedHashMap<>();

  @Option(
      names = "--vars",
      paramLabel = "FILE",
      description = "Take such variables from the vars of a suricata.yaml; --var prevails.")
  private @Nullable String variablesFile;

  @Option(
      names = "--layout",
      paramLabel = "NAME",
      description = "Force a layout wherever it applies.")
  private @Nullable String layout;

  @Option(
      names = "--memory-budget",
      paramLabel = "SIZE",
      converter = ByteSize.class,
      description = "Let the planner choose layouts that fit this size, such as 8M.")
  private @Nullable Long memoryBudget;

  /** What followed each {@code -r}; may be empty. */
  public List<String> paths() {
    return paths;
  }

  /** The same, for a command that cannot do without rules. */
  public List<String> requiredPaths() {
    if (paths.isEmpty()) {
      throw new ParameterException(command.commandLine(), "Missing required option: '-r RULES'");
    }
    return paths;
  }

  /** The rule files, of which there must be one at least. */
  public List<RuleFile> files() {
    return RuleFiles.read(requiredPaths());
  }

  public boolean skipInvalid() {
    return skipInvalid;
  }

  public LoadOptions loadOptions() {
    Map<String, String> all = new HashMap<>();
    try {
      all.putAll(variablesFile == null ? Map.of() : SuricataConfig.variablesIn(variablesFile));
    } catch (IllegalArgumentException e) {
      throw new CommandFailure(String.valueOf(e.getMessage()), e);
    }
    all.putAll(variables);
    return new LoadOptions(all);
  }

  /** The layout's name, if one is forced. */
  public @Nullable String layout() {
    return layout;
  }

  public @Nullable Long memoryBudget() {
    return memoryBudget;
  }

  public CompileOptions compileOptions() {
    CompileOptions options = CompileOptions.defaults();
    if (layout != null) {
      List<String> names = Arrays.stream(Layout.values()).map(Layout::label).toList();
      if (!names.contains(layout)) {
        throw new ParameterException(
            command.commandLine(),
            "there is no layout " + layout + "; there are " + String.join(", ", names));
      }
      options = options.withLayout(Layout.named(layout));
    }
    return memoryBudget == null ? options : options.withMemoryBudget(memoryBudget);
  }

  /** Loads the rules, says what was left out, and fails unless the command may go on. */
  public LoadedRules load() {
    return load(files(), Messages::say);
  }

  /** The same for these files, with the messages going to {@code say}. */
  public LoadedRules load(List<RuleFile> files, Consumer<String> say) {
    LoadedRules loaded = RuleLoader.load(files, loadOptions());
    accept(loaded, skipInvalid, say);
    return loaded;
  }

  /** Says what was left out; fails if there is no rule, or a bad one that may not be skipped. */
  public static void accept(LoadedRules loaded, boolean skipInvalid, Consumer<String> say) {
    show(loaded.notes(), say);
    show(loaded.problems(), say);
    String bad = Messages.count(loaded.problems().size(), "rule");
    if (!loaded.problems().isEmpty() && !skipInvalid) {
      throw new CommandFailure(bad + " cannot be honoured; --skip-invalid goes on with the others");
    } else if (loaded.rules().isEmpty()) {
      throw new CommandFailure("there are no rules to scan with");
    } else if (!loaded.problems().isEmpty()) {
      say.accept("skipped " + bad + ", and loaded " + Messages.number(loaded.rules().size()));
    }
  }

  private static void show(List<RuleProblem> problems, Consumer<String> say) {
    problems.stream().limit(MOST_SHOWN).forEach(problem -> say.accept(problem.toString()));
    if (problems.size() > MOST_SHOWN) {
      say.accept(
          "and " + Messages.number(problems.size() - MOST_SHOWN) + " more, which weir check lists");
    }
  }
}
