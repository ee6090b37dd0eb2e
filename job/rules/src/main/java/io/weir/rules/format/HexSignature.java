package io.weir.rules.format;

import io.weir.rules.family.RuleException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The body of a ClamAV signature as a regex for the flag {@code s}.
 *
 * @param length the number of bytes that it matches, or -1 if that varies
 */
record HexSignature(String regex, long length) {
  private static final Pattern GAP =
      Pattern.compile("\\{(\\d{0,9})(-?)(\\d{0,9})}|\\[(\\d{1,9})(-?)(\\d{0,9})]");
  private static final Pattern FIXED_BYTES = Pattern.compile("(?:\\\\x..)++");

  /** The longest repeat that is written as one. */
  private static final int LONGEST_REPEAT = 32_000;

  /** The engine's limit on a pattern's positions. */
  private static final int LONGEST_GAP = 250_000;

  private static final int LONGEST_NEGATED = 64;

  /** Throws a {@link RuleException} whose column counts from {@code column}. */
  static HexSignature parse(String hex, int column) {
    StringBuilder regex = new StringBuilder();
    long length = 0;
    boolean anyByte = false;
    int at = 0;
    while (at < hex.length()) {
      char next = hex.charAt(at);
      HexSignature part;
      if (next == '*') {
        part = new HexSignature(".*", -1);
        at++;
      } else if (next == '{' || next == '[') {
        Matcher gap = GAP.matcher(hex).region(at, hex.length());
        if (!gap.lookingAt()) {
          throw malformed("a gap is written {n}, {n-}, {-m} or {n-m}", column + at);
        }
        part = gap(gap, next == '{' ? 1 : 4, column + at);
        at = gap.end();
      } else if (next == '(' || hex.startsWith("!(", at)) {
        int open = hex.indexOf('(', at);
        int close = hex.indexOf(')', open);
        if (close < 0) {
          throw malformed("this ( is never closed", column + open);
        }
        part = alternatives(hex.substring(open + 1, close), next == '!', column + open + 1);
        anyByte = true;
        at = close + 1;
      } else {
        part = new HexSignature(oneByte(hex, at, column), 1);
        anyByte |= !part.regex.equals(".");
        at += 2;
      }
      regex.append(part.regex);
      length = length < 0 || part.length < 0 ? -1 : length + part.length;
    }
    if (!anyByte) {
      throw malformed("the signature has no byte to look for", column);
    }
    return new HexSignature(regex.toString(), length);
  }

  /** Between {@code least} and {@code most} bytes; any number from {@code least} for -1. */
  static String gap(long least, long most) {
    if (Math.max(least, most) > LONGEST_GAP) {
      throw new RuleException(
          "offset", "a gap or offset of more than 250,000 bytes is not supported");
    }
    StringBuilder regex = new StringBuilder();
    for (long rest = least; rest > 0; rest -= LONGEST_REPEAT) {
      regex.append(".{").append(Math.min(rest, LONGEST_REPEAT)).append('}');
    }
    for (long rest = most - least; rest > 0; rest -= LONGEST_REPEAT) {
      regex.append(".{0,").append(Math.min(rest, LONGEST_REPEAT)).append('}');
    }
    return most < 0 ? regex + ".*" : regex.toString();
  }

  private static HexSignature gap(Matcher gap, int group, int column) {
    String low = gap.group(group);
    String high = gap.group(group + 1).isEmpty() ? low : gap.group(group + 2);
    long least = low.isEmpty() ? 0 : Long.parseLong(low);
    long most = high.isEmpty() ? -1 : Long.parseLong(high);
    if ((low.isEmpty() && high.isEmpty()) || (most >= 0 && most < least)) {
      throw malformed("the gap " + gap.group() + " is empty or runs backwards", column);
    }
    return new HexSignature(gap(least, most), least == most ? least : -1);
  }

  private static HexSignature alternatives(String inside, boolean negated, int column) {
    if (inside.matches("[BLW]")) {
      throw new RuleException("class", "the class (" + inside + ") is not supported", column);
    }
    List<HexSignature> choices = new ArrayList<>();
    int at = column;
    for (String choice : inside.split("\\|", -1)) {
      if (choice.contains("(")) {
        throw malformed("alternatives cannot be nested", at);
      }
      choices.add(parse(choice, at));
      at += choice.length() + 1;
    }
    long first = choices.get(0).length;
    long length = choices.stream().allMatch(choice -> choice.length == first) ? first : -1;
    List<String> regexes = choices.stream().map(HexSignature::regex).toList();
    boolean fixed = length > 0 && regexes.stream().allMatch(FIXED_BYTES.asMatchPredicate());
    if (negated && (!fixed || length > LONGEST_NEGATED)) {
      throw malformed("negated alternatives must be plain bytes, and equally long", column);
    } else if (negated) {
      return new HexSignature(noneOf(regexes), length);
    }
    return new HexSignature(
        fixed && length == 1
            ? "[" + String.join("", regexes) + "]"
            : "(?:" + String.join("|", regexes) + ")",
        length);
  }

  /** Bytes as many as each word has, that are none of the words, which are runs of {@code \xNN}. */
  private static String noneOf(List<String> words) {
    List<String> firsts = words.stream().map(word -> word.substring(0, 4)).distinct().toList();
    int rest = words.get(0).length() / 4 - 1;
    String differsAtOnce = "[^" + String.join("", firsts) + "]" + gap(rest, rest);
    if (rest == 0) {
      return differsAtOnce;
    }
    return firsts.stream()
        .map(
            first ->
                first
                    + noneOf(
                        words.stream()
                            .filter(word -> word.startsWith(first))
                            .map(word -> word.substring(4))
                            .toList()))
        .collect(Collectors.joining("|", "(?:" + differsAtOnce + "|", ")"));
  }

  private static String oneByte(String hex, int at, int column) {
    for (int i = at; i < at + 2; i++) {
      if (i == hex.length() || (hex.charAt(i) != '?' && !HexFormat.isHexDigit(hex.charAt(i)))) {
        throw malformed("a byte is two hex digits, each of which may be ?", column + i);
      }
    }
    char high = Character.toLowerCase(hex.charAt(at));
    char low = Character.toLowerCase(hex.charAt(at + 1));
    if (high != '?') {
      return low != '?' ? "\\x" + high + low : "[\\x" + high + "0-\\x" + high + "f]";
    } else if (low == '?') {
      return ".";
    }
    StringBuilder choices = new StringBuilder("[");
    for (int digit = 0; digit < 16; digit++) {
      choices.append("\\x").append(Character.forDigit(digit, 16)).append(low);
    }
    return choices.append(']').toString();
  }

  private static RuleException malformed(String reason, int column) {
    return new RuleException("syntax", reason, column);
  }
}
