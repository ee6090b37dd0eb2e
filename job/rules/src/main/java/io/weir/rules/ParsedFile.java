package io.weir.rules;

import io.weir.rules.family.Rule;
import io.weir.rules.family.RuleCollector;
import io.weir.rules.family.RuleException;
import io.weir.rules.family.RuleFormat;
import io.weir.rules.family.RuleTable;
import io.weir.rules.family.RuleText;
import io.weir.rules.model.LoadOptions;
import io.weir.rules.model.RuleFile;
import io.weir.rules.model.RuleProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What one rule file holds. It is kept, so that loading a changed pack reads only the change. */
final class ParsedFile {
  final RuleFile file;
  final List<Rule> rules = new ArrayList<>();
  final List<RuleProblem> problems = new ArrayList<>();
  final List<RuleProblem> notes = new ArrayList<>();

  private String format = "unknown";
  private int[] lines = new int[16];
  private long @Nullable [] fingerprints;

  /** The rules that were costly to read, by their text. */
  private final Map<String, Rule> byText = new HashMap<>();

  /** The companions that were asked for, by name, as they were then. */
  private final Map<String, Optional<RuleFile>> companions = new HashMap<>();

  private ParsedFile(RuleFile file) {
    this.file = file;
  }

  /** Reads one of {@code all}; {@code earlier} is a file of that name, read with these options. */
  static ParsedFile of(
      RuleFile file, List<RuleFile> all, LoadOptions options, @Nullable ParsedFile earlier) {
    ParsedFile parsed = new ParsedFile(file);
    Map<String, Rule> known = Map.of();
    if (earlier != null && earlier.hasSameCompanions(all)) {
      if (earlier.file.equals(file)) {
        return earlier;
      }
      known = earlier.byText;
      parsed.companions.putAll(earlier.companions);
    }
    RuleCollector collector = parsed.new Collector(all, options, known);
    try {
      RuleText text = RuleText.decode(file);
      RuleFormat format = Formats.of(text);
      parsed.format = format.name();
      format.read(text, collector);
    } catch (RuleException e) {
      collector.refuse(0, e);
    }
    return parsed;
  }

  String format() {
    return format;
  }

  int lineOf(int rule) {
    return lines[rule];
  }

  /** By rule; not to be written to. */
  synchronized long[] fingerprints() {
    if (fingerprints == null) {
      Fingerprints hash = new Fingerprints();
      fingerprints = rules.stream().mapToLong(rule -> hash.of(RuleTable.encode(rule))).toArray();
    }
    return fingerprints;
  }

  private boolean hasSameCompanions(List<RuleFile> all) {
    return companions.entrySet().stream()
        .allMatch(entry -> entry.getValue().equals(find(entry.getKey(), all)));
  }

  private static Optional<RuleFile> find(String name, List<RuleFile> all) {
    return all.stream().filter(each -> RuleText.baseName(each.name()).equals(name)).findFirst();
  }

  private final class Collector implements RuleCollector {
    private final List<RuleFile> all;
    private final LoadOptions options;
    private final Map<String, Rule> known;

    Collector(List<RuleFile> all, LoadOptions options, Map<String, Rule> known) {
      this.all = all;
      this.options = options;
      this.known = known;
    }

    @Override
    public LoadOptions options() {
      return options;
    }

    @Override
    public @Nullable RuleText companion(String name) {
      Optional<RuleFile> found = find(name, all);
      companions.put(name, found);
      return found.map(RuleText::decode).orElse(null);
    }

    @Override
    public void add(int line, Supplier<Rule> parser) {
      try {
        Rule rule = parser.get();
        if (rules.size() == lines.length) {
          lines = Arrays.copyOf(lines, 2 * lines.length);
        }
        lines[rules.size()] = line;
        rules.add(rule);
      } catch (RuleException e) {
        refuse(line, e);
      }
    }

    @Override
    public void add(int line, String text, Supplier<Rule> parser) {
      add(
          line,
          () ->
              byText.computeIfAbsent(
                  text, key -> Objects.requireNonNullElseGet(known.get(key), parser)));
    }

    @Override
    public void refuse(int line, RuleException problem) {
      problems.add(
          new RuleProblem(file.name(), line, problem.column(), problem.kind(), problem.reason()));
    }

    @Override
    public void note(int line, String text) {
      notes.add(new RuleProblem(file.name(), line, 0, "note", text));
    }
  }
}
