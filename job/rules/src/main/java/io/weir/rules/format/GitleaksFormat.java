package io.weir.rules.format;

import io.weir.rules.family.RuleCollector;
import io.weir.rules.family.RuleFormat;
import io.weir.rules.family.RuleText;
import java.util.regex.Pattern;

/** The TOML configuration of gitleaks 8. */
public final class GitleaksFormat implements RuleFormat {
  static final Pattern RULE_HEADER = Pattern.compile("\\[\\[\\h*rules\\h*]]\\h*(#.*)?");

  @Override
  public String name() {
    return "gitleaks";
  }

  @Override
  public boolean recognises(RuleText file) {
    return file.extension().equals("toml")
        || file.sample().anyMatch(RULE_HEADER.asMatchPredicate());
  }

  @Override
  public void read(RuleText file, RuleCollector rules) {
    new GitleaksConfig(file).readInto(rules);
  }
}
