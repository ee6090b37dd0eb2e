package io.weir.rules.ids.keyword;

import io.weir.rules.family.RuleException;
import io.weir.rules.family.RuleText;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * One {@code keyword:value} of a rule.
 *
 * @param value trimmed; empty if there is none
 * @param column of the keyword in its line, from 1
 */
record Option(String keyword, String value, int column) {

  /** Splits what stands between a rule's parentheses, which begins at a column. */
  static List<Option> split(String text, int column) {
    List<Option> options = new ArrayList<>();
    for (int at = 0; at < text.length(); ) {
      if (text.charAt(at) <= ' ' || text.charAt(at) == ';') {
        at++;
        continue;
      }
      int end = endOf(text, at);
      int colon = at;
      while (colon < end && text.charAt(colon) != ':') {
        colon++;
      }
      String keyword = text.substring(at, colon).trim().toLowerCase(Locale.ROOT);
      String value = colon < end ? text.substring(colon + 1, end).trim() : "";
      options.add(new Option(keyword, value, column + at));
      at = end + 1;
    }
    return options;
  }

  /** An option ends at a semicolon that is not escaped, nor in a quoted text as Snort 3 allows. */
  private static int endOf(String text, int from) {
    int end = unescaped(text, ';', from, text.length());
    int quote = unescaped(text, '"', from, end);
    if (quote == end || unescaped(text, '"', quote + 1, end) < end) {
      return end;
    }
    int closing = unescaped(text, '"', end, text.length());
    String rest = text.substring(Math.min(text.length(), closing + 1)).trim();
    boolean closes = closing < text.length() && (rest.startsWith(";") || rest.startsWith(","));
    return closes ? unescaped(text, ';', closing, text.length()) : end;
  }

  private static int unescaped(String text, char wanted, int from, int to) {
    for (int at = from; at < to; at++) {
      char c = text.charAt(at);
      if (c == wanted) {
        return at;
      } else if (c == '\\') {
        at++;
      }
    }
    return to;
  }

  RuleException bad(String reason) {
    return new RuleException("bad " + keyword, keyword + ": " + reason, column);
  }

  /** For a use of the keyword that is valid, but that Weir cannot honour. */
  RuleException unsupported(String what) {
    return new RuleException(keyword, keyword + ": " + what + " is not supported", column);
  }

  /** The same keyword with a part of the value. */
  Option with(String part) {
    return new Option(keyword, part.trim(), column);
  }

  void requireNoValue() {
    if (!value.isEmpty()) {
      throw bad("takes no value");
    }
  }

  boolean isNegated() {
    return value.startsWith("!");
  }

  /** The same without a leading {@code !}. */
  Option positive() {
    return isNegated() ? with(value.substring(1)) : this;
  }

  /** What stands between the quotes that must enclose the value. */
  String quoted() {
    if (!isQuoted()) {
      throw bad("the value must be in double quotes");
    }
    return RuleText.requireDecoded(unquoted());
  }

  /** The value without the quotes that may enclose it. */
  String unquoted() {
    return isQuoted() ? value.substring(1, value.length() - 1) : value;
  }

  /** The parts between commas, trimmed; at least one. */
  List<Option> parts() {
    List<Option> parts = new ArrayList<>();
    for (String part : unquoted().split(",", -1)) {
      parts.add(with(part));
    }
    return parts;
  }

  /** The value up to its first space, in lower case. */
  String firstWord() {
    return value.substring(0, endOfWord()).toLowerCase(Locale.ROOT);
  }

  /** What follows {@link #firstWord}. */
  Option rest() {
    return with(value.substring(endOfWord()));
  }

  /** A decimal or {@code 0x} number within bounds. */
  long number(long least, long most) {
    String text = unquoted().trim();
    boolean hex = text.regionMatches(true, 0, "0x", 0, 2);
    try {
      long number = hex ? Long.parseLong(text.substring(2), 16) : Long.parseLong(text);
      if (number >= least && number <= most) {
        return number;
      }
    } catch (NumberFormatException e) {
      throw bad("'" + text + "' is not a number");
    }
    throw bad(text + " is not between " + least + " and " + most);
  }

  private boolean isQuoted() {
    return value.length() >= 2 && value.startsWith("\"") && value.endsWith("\"");
  }

  private int endOfWord() {
    int end = 0;
    while (end < value.length() && value.charAt(end) > ' ') {
      end++;
    }
    return end;
  }
}
