package io.weir.rules.pattern;

import java.util.Arrays;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Finds the regexes that are just escaped bytes, whose matches have a known start and text. */
final class PlainLiteral {
  private static final String SPECIAL = "^$.|?*+()[]{}";

  private PlainLiteral() {}

  /** The only bytes that the regex matches, apart from case; null if that is not plain to see. */
  static byte @Nullable [] of(String regex, String flags) {
    if (regex.isEmpty() || flags.contains("x") || flags.contains("8")) {
      return null;
    }
    byte[] bytes = new byte[regex.length()];
    int size = 0;
    int at = 0;
    while (at < regex.length()) {
      int next = regex.charAt(at++);
      if (next >= 0x80 || SPECIAL.indexOf(next) >= 0) {
        return null;
      } else if (next == '\\' && isHexEscape(regex, at)) {
        next = HexFormat.fromHexDigits(regex, at + 1, at + 3);
        at += 3;
      } else if (next == '\\') {
        next = at < regex.length() ? regex.charAt(at++) : 0x80;
        if (next >= 0x80 || Character.isLetterOrDigit(next)) {
          return null;
        }
      }
      bytes[size++] = (byte) next;
    }
    return Arrays.copyOf(bytes, size);
  }

  private static boolean isHexEscape(String regex, int at) {
    return at + 3 <= regex.length()
        && regex.charAt(at) == 'x'
        && HexFormat.isHexDigit(regex.charAt(at + 1))
        && HexFormat.isHexDigit(regex.charAt(at + 2));
  }
}
