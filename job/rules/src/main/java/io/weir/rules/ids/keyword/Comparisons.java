package io.weir.rules.ids.keyword;

import java.util.function.LongPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads tests on a whole number: {@code 5}, {@code !5}, {@code >=5}, {@code 1<>9} and the like. */
final class Comparisons {
  private static final Pattern RANGE = Pattern.compile("(!?)\\s*(\\w+)\\s*(<>|<=>|-)\\s*(\\w+)");
  private static final Pattern SINGLE = Pattern.compile("([<>!=]=?|)\\s*(\\w+)");

  private Comparisons() {}

  /** A range leaves its ends out, but for {@code <=>} and in Snort 2. */
  static LongPredicate read(Option option, Dialect dialect, long most) {
    String text = option.unquoted().trim();
    Matcher single = SINGLE.matcher(text);
    if (single.matches()) {
      return of(option.with(single.group(1)), option.with(single.group(2)).number(0, most));
    }
    Matcher range = RANGE.matcher(text);
    if (!range.matches()) {
      throw option.bad("'" + text + "' is not a number, a comparison such as >5, or a range");
    }
    int margin = range.group(3).equals("<=>") || dialect == Dialect.SNORT2 ? 0 : 1;
    long first = option.with(range.group(2)).number(0, most) + margin;
    long last = option.with(range.group(4)).number(0, most) - margin;
    boolean outside = !range.group(1).isEmpty();
    if (first > last) {
      throw option.bad("no number lies in the range " + text);
    }
    return value -> (value >= first && value <= last) != outside;
  }

  /** Compares with a number by an operator, which is equality if empty. */
  static LongPredicate of(Option operator, long number) {
    return switch (operator.value()) {
      case "", "=", "==" -> value -> value == number;
      case "!", "!=" -> value -> value != number;
      case "<" -> value -> value < number;
      case "<=" -> value -> value <= number;
      case ">" -> value -> value > number;
      case ">=" -> value -> value >= number;
      default -> throw operator.bad("there is no operator " + operator.value());
    };
  }
}
