package io.weir.rules.ids;

import io.weir.rules.family.RuleCollector;
import io.weir.rules.family.RuleException;
import io.weir.rules.family.RuleFormat;
import io.weir.rules.family.RuleText;
import java.util.Set;

/** The files that come with Snort and Suricata rules. They hold no rules of their own. */
public final class IdsCompanionFormat implements RuleFormat {
  private static final Set<String> THRESHOLDS = Set.of("threshold.config", "threshold.conf");

  /** They serve other tools, and say nothing about what matches. */
  private static final Set<String> UNUSED =
      Set.of("reference.config", "sid-msg.map", "gen-msg.map", "unicode.map");

  /** Whether rules are read by the file of this name, so that it must be in each pack of them. */
  public static boolean isConsulted(String fileName) {
    String name = RuleText.baseName(fileName);
    return name.equals(SuricataConfig.NAME) || name.equals(ClassTypes.NAME);
  }

  @Override
  public String name() {
    return "Snort/Suricata settings";
  }

  @Override
  public boolean recognises(RuleText file) {
    String name = file.baseName();
    return isConsulted(name) || THRESHOLDS.contains(name) || UNUSED.contains(name);
  }

  @Override
  public void read(RuleText file, RuleCollector rules) {
    String name = file.baseName();
    if (name.equals(SuricataConfig.NAME)) {
      SuricataConfig.variablesOf(file);
      return;
    }
    file.forEachEntry(
        (line, text) -> {
          if (THRESHOLDS.contains(name)) {
            String reason = "thresholds outside rules are not supported; put it in its rule";
            rules.refuse(line, new RuleException(name, reason));
          } else if (name.equals(ClassTypes.NAME) && !ClassTypes.ENTRY.matcher(text).matches()) {
            String reason = "expected 'config classification: name,category,priority'";
            rules.refuse(line, new RuleException(name, reason));
          }
        });
  }
}
