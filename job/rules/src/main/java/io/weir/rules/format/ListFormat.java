package io.weir.rules.format;

import io.weir.rules.family.RuleCollector;
import io.weir.rules.family.RuleException;
import io.weir.rules.family.RuleFormat;
import io.weir.rules.family.RuleText;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One entry a line: an indicator, or else text to find exactly as it is written. */
public final class ListFormat implements RuleFormat {
  /** The most lines that may be titles and a header. */
  private static final int MOST_HEAD_LINES = 8;

  /** An indicator in a hosts file, in quotes, as an ad-block rule, or with a remark after it. */
  private static final Pattern DRESSED =
      Pattern.compile(
          "(?:(?:0\\.0\\.0\\.0|127\\.0\\.0\\.1)\\h+|\\|\\||[\"'])?([^\\s\"'^,;]+)[\"'^]?[,;]*"
              + "(?:\\h+(?:#|;|//).*)?");

  private static final Pattern OWN_MACHINE =
      Pattern.compile(
          "[\\d:f][\\da-f.:%lo]+\\h+(?:local(?:host(?:\\.localdomain)?)?|broadcasthost|ip6-\\w+|0\\.0\\.0\\.0)(?:\\h.*)?");

  private static final Pattern BARE_REGEX =
      Pattern.compile("/.*(\\\\[dws.]|\\.[*+]|\\[\\^?\\w-\\w).*/[imsx]*");

  @Override
  public String name() {
    return "list";
  }

  @Override
  public boolean recognises(RuleText file) {
    return true;
  }

  @Override
  public void read(RuleText file, RuleCollector rules) {
    boolean ofIndicators =
        2 * file.sample().filter(line -> indicator(line) != null).count() >= file.sample().count();
    long head = headLines(file, ofIndicators);
    String message = message(file);
    int[] seen = {0};
    file.forEachEntry(
        (line, text) -> {
          Indicator indicator = indicator(text);
          if (seen[0]++ < head) {
            rules.note(line, "left out as a title or header: " + text);
          } else if (OWN_MACHINE.matcher(text).matches()) {
            rules.note(line, "left out as a hosts file's entry for the machine itself: " + text);
          } else if (indicator != null) {
            add(rules, line, indicator, text, message);
          } else if (!ofIndicators || !(text.startsWith(";") || text.startsWith("// "))) {
            addText(rules, line, text, message, ofIndicators);
          }
        });
  }

  /** The message of a list's alerts, where the list gives none. */
  static String message(RuleText file) {
    return "Listed in " + file.baseName();
  }

  static void add(
      RuleCollector rules, int line, @Nullable Indicator indicator, String entry, String message) {
    rules.add(
        line,
        () -> Indicator.rule(indicator, indicator == null ? entry : indicator.text(), message));
    for (Indicator other : indicator == null ? List.<Indicator>of() : indicator.otherSpellings()) {
      rules.add(line, () -> Indicator.rule(other, other.text(), message));
    }
  }

  private static void addText(
      RuleCollector rules, int line, String text, String message, boolean ofIndicators) {
    String[] words = text.split("[\\h,;|]+", 3);
    if (ofIndicators && words.length > 1 && Indicator.parse(words[0]) != null) {
      String reason =
          "an indicator with more text after it; give one a line, and put # before a remark";
      rules.refuse(line, new RuleException("ambiguous", reason));
      return;
    }
    if (text.startsWith("/") && BARE_REGEX.matcher(text).matches()) {
      rules.note(line, "taken as literal text; a regex is written id:/regex/flags");
    }
    add(rules, line, null, text, message);
  }

  private static @Nullable Indicator indicator(String line) {
    Indicator indicator = Indicator.parse(line);
    if (indicator != null) {
      return indicator;
    }
    Matcher dressed = DRESSED.matcher(line);
    return dressed.matches() ? Indicator.parse(dressed.group(1)) : null;
  }

  /** How many of the first entries are titles and a header. In doubt, a line is kept as text. */
  private static int headLines(RuleText file, boolean ofIndicators) {
    List<String> head = new ArrayList<>();
    for (String line : file.entries().limit(MOST_HEAD_LINES + 1).toList()) {
      if (indicator(line) != null) {
        int count = 0;
        while (count < head.size() && isHeading(head.get(count))) {
          count++;
        }
        boolean endsInHeader =
            count < head.size()
                && ofIndicators
                && Headings.namesIndicators(head.get(head.size() - 1));
        return endsInHeader ? head.size() : count;
      }
      head.add(line);
    }
    return 0;
  }

  private static boolean isHeading(String line) {
    return Headings.namesIndicators(line) || Headings.isTitle(line);
  }
}
