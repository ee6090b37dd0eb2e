package io.weir.rules.ids.keyword;

import static java.util.Map.entry;

import io.weir.engine.Pattern;
import io.weir.engine.PatternException;
import io.weir.rules.family.RuleText;
import io.weir.rules.ids.match.Pcre;
import io.weir.rules.ids.rule.Buffer;
import io.weir.rules.ids.rule.View;
import java.util.Map;

/** {@code pcre}, and Snort 3's {@code regex}. */
final class PcreKeyword {
  private static final Map<Character, Buffer> BUFFERS =
      Map.ofEntries(
          entry('U', Buffer.HTTP_URI),
          entry('I', Buffer.HTTP_URI_RAW),
          entry('P', Buffer.HTTP_REQUEST_BODY),
          entry('Q', Buffer.HTTP_RESPONSE_BODY),
          entry('H', Buffer.HTTP_HEADER),
          entry('D', Buffer.HTTP_HEADER_RAW),
          entry('M', Buffer.HTTP_METHOD),
          entry('C', Buffer.HTTP_COOKIE),
          entry('K', Buffer.HTTP_COOKIE),
          entry('S', Buffer.HTTP_STAT_CODE),
          entry('Y', Buffer.HTTP_STAT_MSG),
          entry('V', Buffer.HTTP_USER_AGENT),
          entry('W', Buffer.HTTP_HOST),
          entry('Z', Buffer.HTTP_HOST_RAW));

  /** Names under which Suricata logs what the groups capture; they do not bear on the match. */
  private static final java.util.regex.Pattern CAPTURES =
      java.util.regex.Pattern.compile("(?:\\s*,\\s*(?:flow|pkt|alert):[^,]*)++");

  private PcreKeyword() {}

  static void pcre(Option option, Draft rule) {
    String text = RuleText.requireDecoded(option.positive().unquoted());
    text = text.startsWith("m/") ? text.substring(1) : text;
    int close = text.lastIndexOf('/');
    if (!text.startsWith("/") || close == 0) {
      throw option.bad("must be written \"/regex/flags\"");
    }
    String flags = text.substring(close + 1);
    int comma = flags.indexOf(',');
    if (comma >= 0 && CAPTURES.matcher(flags.substring(comma)).matches()) {
      flags = flags.substring(0, comma);
    }
    add(text.substring(1, close), flags.trim(), option, rule);
  }

  /** Takes the expression with or without slashes, and its flags also as words. */
  static void regex(Option option, Draft rule) {
    int end = option.value().lastIndexOf('"') + 1;
    String text = option.with(option.value().substring(0, end)).quoted();
    int close = text.startsWith("/") ? text.lastIndexOf('/') : 0;
    StringBuilder flags = new StringBuilder(close > 0 ? text.substring(close + 1) : "");
    for (Option word : option.with(option.value().substring(end)).parts()) {
      flags.append(
          switch (word.value()) {
            case "nocase" -> "i";
            case "dotall" -> "s";
            case "multiline" -> "m";
            case "relative" -> "R";
            case "fast_pattern", "" -> "";
            default -> throw option.bad("there is no modifier " + word.value());
          });
    }
    add(close > 0 ? text.substring(1, close) : text, flags.toString(), option, rule);
  }

  private static void add(String expression, String flags, Option option, Draft rule) {
    View view = null;
    StringBuilder own = new StringBuilder();
    for (int i = 0; i < flags.length(); i++) {
      char flag = flags.charAt(i);
      Buffer buffer = flag == 'B' && rule.dialect.isSnort() ? Buffer.PAYLOAD : BUFFERS.get(flag);
      if (buffer != null) {
        view = BufferKeywords.viewOf(buffer, rule.dialect);
      } else if ("imsx".indexOf(flag) >= 0) {
        own.append(flag);
      } else if ("AEGRBO".indexOf(flag) < 0) {
        throw option.bad("there is no flag " + flag);
      }
    }
    String text = expression;
    if (flags.contains("E") && !flags.contains("m")) {
      text = dollarAtVeryEnd(text);
    }
    if (flags.contains("G")) {
      text = "(?U)" + text;
    }
    if (flags.contains("A")) {
      text = "\\A(?:" + text + (flags.contains("x") ? "\n)" : ")");
    }
    Pcre pcre =
        new Pcre(
            Pattern.regex(0, text, own.toString()),
            option.isNegated(),
            flags.contains("R"),
            rule.inspection.hasVariables());
    rule.checks.add(
        () -> {
          try {
            pcre.regex();
          } catch (PatternException e) {
            throw option.bad(e.reason());
          }
        });
    rule.inspection.addSearch(pcre, view, option);
  }

  /** Rewrites each {@code $} that is an anchor, so that it does not match before a last newline. */
  private static String dollarAtVeryEnd(String expression) {
    StringBuilder text = new StringBuilder();
    int classStart = -1;
    for (int at = 0; at < expression.length(); at++) {
      char c = expression.charAt(at);
      if (c == '\\' && at + 1 < expression.length()) {
        text.append(c).append(expression.charAt(++at));
        continue;
      } else if (c == '[' && classStart < 0) {
        classStart = expression.startsWith("^", at + 1) ? at + 2 : at + 1;
      } else if (c == ']' && at > classStart) {
        classStart = -1;
      }
      text.append(c == '$' && classStart < 0 ? "\\z" : c);
    }
    return text.toString();
  }
}
