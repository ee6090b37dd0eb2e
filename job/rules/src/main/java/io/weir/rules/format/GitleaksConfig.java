package io.weir.rules.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.toml.TomlMapper;
import io.weir.engine.Pattern;
import io.weir.engine.PatternException;
import io.weir.engine.Regex;
import io.weir.rules.family.RuleCollector;
import io.weir.rules.family.RuleException;
import io.weir.rules.family.RuleText;
import io.weir.rules.pattern.Boundary;
import io.weir.rules.pattern.Category;
import io.weir.rules.pattern.PatternRule;
import io.weir.rules.pattern.SecretCheck;
import io.weir.rules.pattern.SecretCheck.Allowlist;
import io.weir.rules.pattern.SecretCheck.Target;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Reads one gitleaks configuration. As in gitleaks, the case of a key does not matter. */
final class GitleaksConfig {
  private static final Set<String> RULE_KEYS =
      Set.of(
          "id",
          "description",
          "regex",
          "secretgroup",
          "entropy",
          "keywords",
          "path",
          "tags",
          "allowlist",
          "allowlists");

  private final RuleText file;
  private final Set<String> checkedRegexes = new HashSet<>();

  GitleaksConfig(RuleText file) {
    this.file = file;
  }

  void readInto(RuleCollector rules) {
    JsonNode root;
    try {
      root = new TomlMapper().readTree(String.join("\n", file.lines()));
    } catch (JsonProcessingException e) {
      JsonLocation at = e.getLocation();
      RuleException problem =
          new RuleException("syntax", "not valid TOML: " + e.getOriginalMessage());
      rules.refuse(at == null ? 0 : Math.max(0, at.getLineNr()), problem);
      return;
    }
    JsonNode extend = field(root, "extend");
    if (field(extend, "useDefault").asBoolean() || !field(extend, "path").isMissingNode()) {
      String reason =
          "[extend] is not followed; give that configuration with -r too, and drop the table";
      rules.refuse(0, new RuleException("extend", reason));
    } else if (!field(root, "rules").isArray()) {
      throw new RuleException("format", "TOML without [[rules]], so not a gitleaks configuration");
    }
    int[] lines =
        IntStream.rangeClosed(1, file.lines().size())
            .filter(
                at ->
                    GitleaksFormat.RULE_HEADER
                        .matcher(RuleText.trim(file.lines().get(at - 1)))
                        .matches())
            .toArray();
    int index = 0;
    for (JsonNode rule : field(root, "rules")) {
      int line = index < lines.length ? lines[index] : 0;
      index++;
      String id = field(rule, "id").asText();
      if (field(rule, "regex").isMissingNode() && !field(rule, "path").isMissingNode()) {
        rules.note(
            line,
            "left out: "
                + id
                + " has a path and no regex, so there is nothing to find in the text");
      } else {
        rules.add(line, () -> named(id, rule, root));
      }
    }
  }

  private PatternRule named(String id, JsonNode rule, JsonNode root) {
    if (id.isEmpty()) {
      throw new RuleException("syntax", "the rule has no id");
    }
    try {
      return parse(id, rule, root);
    } catch (RuleException e) {
      throw new RuleException(e.kind(), id + ": " + e.reason());
    }
  }

  private PatternRule parse(String id, JsonNode rule, JsonNode root) {
    for (Map.Entry<String, JsonNode> entry : rule.properties()) {
      if (!RULE_KEYS.contains(entry.getKey().toLowerCase(Locale.ROOT))) {
        throw new RuleException(entry.getKey(), "the key " + entry.getKey() + " is not supported");
      }
    }
    String regex = RuleText.requireDecoded(field(rule, "regex").asText());
    if (regex.isEmpty()) {
      throw new RuleException("syntax", "the rule has no regex");
    }
    List<Allowlist> allowlists = allowlists(rule, id);
    allowlists.addAll(allowlists(root, id));
    int group = (int) number(rule, "secretGroup");
    if (group < 0 || (group > 0 && group > compile(regex).newMatcher().groupCount())) {
      throw new RuleException("syntax", "the regex has no group " + group + " for secretGroup");
    }
    String path = field(rule, "path").asText();
    SecretCheck check =
        new SecretCheck(
            group,
            number(rule, "entropy"),
            lowerCase(rule, "keywords"),
            path.isEmpty() ? path : checked(path),
            allowlists);
    String message = field(rule, "description").asText(id);
    return new PatternRule(
            id,
            message,
            Category.SECRET,
            regex.getBytes(UTF_8),
            false,
            SecretCheck.flagsFor(regex),
            Boundary.NONE,
            check)
        .checked(0);
  }

  /** The allowlists of a rule, or of the whole file, that apply to the rule with this id. */
  private List<Allowlist> allowlists(JsonNode owner, String id) {
    List<Allowlist> lists = new ArrayList<>();
    for (String key : List.of("allowlist", "allowlists")) {
      for (JsonNode list : each(field(owner, key))) {
        List<String> targets = texts(list, "targetRules");
        boolean needsAll = field(list, "condition").asText().matches("(?i)and|&&");
        // Text that Weir scans is in no commit, so a list that needs one never applies.
        if ((targets.isEmpty() || targets.contains(id))
            && (!needsAll || texts(list, "commits").isEmpty())) {
          lists.add(
              new Allowlist(
                  needsAll,
                  target(list),
                  regexes(list, "regexes"),
                  regexes(list, "paths"),
                  lowerCase(list, "stopwords")));
        }
      }
    }
    return lists;
  }

  private static Target target(JsonNode list) {
    String name = field(list, "regexTarget").asText();
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "", "secret" -> Target.SECRET;
      case "match" -> Target.MATCH;
      case "line" -> Target.LINE;
      default ->
          throw new RuleException("syntax", "regexTarget is secret, match or line, not " + name);
    };
  }

  private List<String> regexes(JsonNode list, String key) {
    return texts(list, key).stream().map(this::checked).toList();
  }

  private String checked(String regex) {
    if (!checkedRegexes.contains(regex)) {
      compile(regex);
      checkedRegexes.add(regex);
    }
    return regex;
  }

  private static Regex compile(String regex) {
    try {
      return Regex.compile(Pattern.regex(0, regex, SecretCheck.flagsFor(regex)));
    } catch (PatternException e) {
      throw new RuleException("regex", e.reason() + " in " + regex);
    }
  }

  private static double number(JsonNode table, String key) {
    JsonNode value = field(table, key);
    try {
      return value.isMissingNode() ? 0 : Double.parseDouble(value.asText());
    } catch (NumberFormatException e) {
      throw new RuleException("syntax", key + " must be a number, not " + value);
    }
  }

  private static List<String> lowerCase(JsonNode table, String key) {
    return texts(table, key).stream().map(text -> text.toLowerCase(Locale.ROOT)).toList();
  }

  private static List<String> texts(JsonNode table, String key) {
    return each(field(table, key)).stream().map(JsonNode::asText).toList();
  }

  /** An array's elements, or a lone value as the only one. */
  private static List<JsonNode> each(JsonNode node) {
    return node.isArray() || node.isMissingNode() ? node.valueStream().toList() : List.of(node);
  }

  private static JsonNode field(JsonNode table, String key) {
    for (Map.Entry<String, JsonNode> entry : table.properties()) {
      if (entry.getKey().equalsIgnoreCase(key)) {
        return entry.getValue();
      }
    }
    return table.path(key);
  }
}
