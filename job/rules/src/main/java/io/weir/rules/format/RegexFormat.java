package io.weir.rules.format;

import io.weir.rules.family.RuleCollector;
import io.weir.rules.family.RuleException;
import io.weir.rules.family.RuleFormat;
import io.weir.rules.family.RuleText;
import io.weir.rules.pattern.Category;
import io.weir.rules.pattern.PatternRule;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Lines of {@code id:/regex/flags}, as Hyperscan's tools read them, and {@code # message}. */
public final class RegexFormat implements RuleFormat {
  private static final String FLAGS = "imsx8";
  private static final int LONGEST_MESSAGE = 120;

  private static final Pattern HEAD = Pattern.compile("([^\\s:]+)\\h*:\\h*/");
  private static final Pattern MESSAGE = Pattern.compile("(?<!\\\\)(?:\\\\\\\\)*+/[imsx8]*(\\h+#)");

  /**
   * A numbered rule, even a broken one, or a whole named one, even with another engine's flags; not
   * a URL or a Windows path.
   */
  private static final Pattern TELLTALE =
      Pattern.compile(
          "\\d+\\h*:\\h*/.*|(?![A-Z]:)[\\w.-]+\\h*:\\h*/(?!/).*/[imsx8guUHLVWPCQ]*(\\h+#.*)?",
          Pattern.DOTALL);

  @Override
  public String name() {
    return "regex";
  }

  @Override
  public boolean recognises(RuleText file) {
    return file.sample().anyMatch(line -> line.contains(":") && TELLTALE.matcher(line).matches());
  }

  @Override
  public void read(RuleText file, RuleCollector rules) {
    file.forEachEntry(
        (line, text) -> {
          int indent = file.lines().get(line - 1).indexOf(text);
          rules.add(line, text, () -> parse(text, indent));
        });
  }

  private static PatternRule parse(String line, int indent) {
    Matcher head = HEAD.matcher(line);
    if (!head.lookingAt()) {
      throw new RuleException("syntax", "expected id:/regex/flags, like the other lines");
    }
    Matcher comment = MESSAGE.matcher(line);
    if (line.indexOf('#') < 0 || !comment.find(head.end())) {
      return parse(head, line, line.length(), "", indent);
    }
    String message = RuleText.trim(line.substring(comment.end()));
    PatternRule whole;
    try {
      whole = parse(head, line, line.length(), "", indent);
    } catch (RuleException e) {
      return parse(head, line, comment.start(1), message, indent);
    }
    try {
      parse(head, line, comment.start(1), message, indent);
    } catch (RuleException e) {
      return whole;
    }
    throw new RuleException(
        "ambiguous",
        "this # may begin a message or belong to the regex; write \\/ for a slash in a regex, and end a message with another character",
        indent + comment.end());
  }

  /** The rule in {@code line[0, end)}. */
  private static PatternRule parse(Matcher head, String line, int end, String given, int indent) {
    int start = head.end();
    String message = given;
    int close = line.lastIndexOf('/', end - 1);
    if (close < start) {
      throw new RuleException("syntax", "the regex has no closing /", indent + end + 1);
    }
    String flags = flags(line, close + 1, end, indent);
    String regex = RuleText.requireDecoded(line.substring(start, close));
    if (message.isEmpty()) {
      message =
          regex.length() <= LONGEST_MESSAGE
              ? line.substring(start - 1, end)
              : line.substring(start - 1, start + LONGEST_MESSAGE) + "…";
    }
    return PatternRule.regex(
        head.group(1), message, Category.PATTERN, regex, flags, indent + start + 1);
  }

  private static String flags(String line, int from, int to, int indent) {
    for (int at = from; at < to; at++) {
      if (FLAGS.indexOf(line.charAt(at)) < 0) {
        String reason = "unknown flag '" + line.charAt(at) + "'; the flags are i, m, s, x and 8";
        throw new RuleException("flag", reason, indent + at + 1);
      }
    }
    return line.substring(from, to);
  }
}
