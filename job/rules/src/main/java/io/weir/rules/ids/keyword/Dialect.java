package io.weir.rules.ids.keyword;

import java.util.List;
import java.util.regex.Pattern;

/** Whose reading of the rule language applies, where they differ. Stored by name. */
public enum Dialect {
  SURICATA,
  SNORT2,
  SNORT3;

  /** Enough rules to tell a file's dialect by. */
  private static final int SAMPLE = 200;

  private static final Pattern SNORT3_SIGN =
      Pattern.compile(
          "^\\w+\\s+\\w+\\s*\\(|[;(]\\s*(?:service\\s*:|bufferlen\\s*:|raw_data\\s*;)"
              + "|[;(]\\s*content\\s*:\\s*!?\"(?:[^\"\\\\]++|\\\\.)*+\"\\s*,");

  /** Metadata that Snort 2 acts on, and that its rule sets therefore carry. */
  private static final Pattern SNORT2_SIGN =
      Pattern.compile("[;(]\\s*metadata\\s*:(?:[^;]*,)?\\s*(?:service|ruleset) ");

  /** The dialect of a file with these rules, by signs that most rules of its kind have. */
  public static Dialect ofFile(List<String> rules) {
    List<String> sample = rules.subList(0, Math.min(SAMPLE, rules.size()));
    if (share(sample, SNORT3_SIGN, List.of("service:", "bufferlen", "raw_data", "\","))) {
      return SNORT3;
    }
    return share(sample, SNORT2_SIGN, List.of("service ", "ruleset ")) ? SNORT2 : SURICATA;
  }

  boolean isSnort() {
    return this != SURICATA;
  }

  /** Whether a quarter of the rules have a sign; the hints spare most of them the regex. */
  private static boolean share(List<String> rules, Pattern sign, List<String> hints) {
    long signed =
        rules.stream()
            .filter(rule -> hints.stream().anyMatch(rule::contains) || !rule.contains(">"))
            .filter(rule -> sign.matcher(rule).find())
            .count();
    return signed > 0 && 4 * signed >= rules.size();
  }
}
