package io.weir.rules.ids;

import io.weir.rules.family.Rule;
import io.weir.rules.family.RuleCollector;
import io.weir.rules.family.RuleException;
import io.weir.rules.family.RuleFormat;
import io.weir.rules.family.RuleText;
import io.weir.rules.ids.Statements.Statement;
import io.weir.rules.ids.keyword.Dialect;
import io.weir.rules.ids.keyword.Preamble;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Rule files of Suricata, Snort 2 and Snort 3. */
public final class IdsFormat implements RuleFormat {
  private static final Pattern RULE =
      Pattern.compile(
          "(?:alert|drop|block|pass|reject\\w*)\\s+[\\w-]+(?:\\s[^(]*\\s(?:->|<>)\\s[^(]*[(\\\\]"
              + "|\\s*\\(.*\\bsid\\s*:)");
  private static final Set<String> DEFINITIONS = Set.of("var", "ipvar", "portvar");

  @Override
  public String name() {
    return "Snort/Suricata";
  }

  @Override
  public boolean recognises(RuleText file) {
    return file.extension().equals("rules")
        || file.sample().anyMatch(line -> RULE.matcher(line).lookingAt());
  }

  @Override
  public void read(RuleText file, RuleCollector rules) {
    Map<String, String> defined = new HashMap<>();
    List<Statement> statements = new ArrayList<>();
    for (Statement statement : Statements.of(file)) {
      String[] words =
          DEFINITIONS.contains(statement.firstWord()) ? statement.text().split("\\s+", 3) : null;
      if (words != null && words.length == 3) {
        defined.put(words[1], words[2]);
      } else {
        statements.add(statement);
      }
    }
    Dialect dialect = Dialect.ofFile(statements.stream().map(Statement::text).toList());
    String context = dialect == Dialect.SURICATA && defined.isEmpty() ? "" : "" + dialect + defined;
    Reader reader =
        new Reader(
            dialect, variables(defined, rules), new ClassTypes(rules.companion(ClassTypes.NAME)));
    for (Statement statement : statements) {
      String key = context.isEmpty() ? statement.text() : context + statement.text();
      rules.add(statement.line(), key, () -> reader.read(statement));
    }
    if (dialect != Dialect.SURICATA) {
      FileServices.note(statements, rules);
    }
  }

  /** The command's variables prevail over those of a configuration, and those over the file's. */
  private static Variables variables(Map<String, String> defined, RuleCollector rules) {
    Map<String, String> values = new HashMap<>(defined);
    RuleText config = rules.companion(SuricataConfig.NAME);
    if (config != null) {
      try {
        values.putAll(SuricataConfig.variablesOf(config));
      } catch (RuleException e) {
        throw new RuleException("file", "needs " + config.name() + ", but " + e.reason());
      }
    }
    values.putAll(rules.options().variables());
    return new Variables(values);
  }

  /** Reads the rules of one file, most of which share a few headers. */
  private static final class Reader {
    private final Map<String, Preamble> preambles = new HashMap<>();
    private final Dialect dialect;
    private final Variables variables;
    private final ClassTypes classTypes;

    Reader(Dialect dialect, Variables variables, ClassTypes classTypes) {
      this.dialect = dialect;
      this.variables = variables;
      this.classTypes = classTypes;
    }

    Rule read(Statement statement) {
      String text = statement.text();
      int open = text.indexOf('(');
      int close = Statements.closing(text);
      if (open < 0 || close < open) {
        throw new RuleException(
            "syntax",
            open < 0
                ? "expected a rule, such as: alert tcp any any -> any 80 (content:\"x\"; sid:1;)"
                : "the rule does not end with a parenthesis");
      }
      FileServices.requireOne(text);
      Preamble preamble =
          preambles.computeIfAbsent(
              text.substring(0, open).trim(), header -> Preamble.parse(variables.expand(header)));
      String options = text.substring(open + 1, close);
      return IdsRule.parse(preamble, options, statement.indent() + open + 2, dialect, classTypes);
    }
  }
}
