package io.weir.rules.ids;

import io.weir.rules.family.RuleCollector;
import io.weir.rules.family.RuleException;
import io.weir.rules.ids.Statements.Statement;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Snort's rules on files name the services that carry them; Weir has files in only two. */
final class FileServices {
  private static final Pattern SERVICES = Pattern.compile("[;,:(]\\s*service[\\s:]([^;]*)");
  private static final Pattern WITH_FILES = Pattern.compile("\\b(?:http|smtp)\\b");
  private static final Pattern WITHOUT_FILES =
      Pattern.compile("\\b(?:ftp|imap|pop3|netbios-ssn)\\b");

  private FileServices() {}

  /** Refuses a rule on files that could match in none of its services. */
  static void requireOne(String rule) {
    String services = servicesOf(rule);
    if (WITHOUT_FILES.matcher(services).find() && !WITH_FILES.matcher(services).find()) {
      throw new RuleException("file_data", "file_data is supported only in http and smtp");
    }
  }

  /** Tells of the rules that apply to only some of their services. */
  static void note(List<Statement> statements, RuleCollector rules) {
    List<Statement> partial =
        statements.stream().filter(statement -> isPartial(statement.text())).toList();
    if (!partial.isEmpty()) {
      rules.note(
          partial.get(0).line(),
          "file_data is seen in http and smtp, not in the other services of this rule"
              + (partial.size() > 1 ? " and " + (partial.size() - 1) + " more" : ""));
    }
  }

  private static boolean isPartial(String rule) {
    String services = servicesOf(rule);
    return WITHOUT_FILES.matcher(services).find() && WITH_FILES.matcher(services).find();
  }

  /** Empty for a rule that does not look at files. */
  private static String servicesOf(String rule) {
    if (!rule.contains("file_data")) {
      return "";
    }
    Matcher services = SERVICES.matcher(rule);
    return services.find() ? services.group(1) : "";
  }
}
