package io.weir.engine.syntax;

import org.jspecify.annotations.Nullable;

/** The escapes that mean the same inside and outside brackets. */
final class Escapes {
  static final String DIGITS = "09";
  static final String WORD = "09AZ__az";
  static final String SPACE = "\t\r  ";

  private static final String HORIZONTAL =
      "\t\t  \u00a0\u00a0\u1680\u1680\u180e\u180e\u2000\u200a\u202f\u202f\u205f\u205f\u3000\u3000";
  static final String VERTICAL = "\n\r\u0085\u0085\u2028\u2029";

  private Escapes() {}

  /** Reads an escape such as {@code \d} if one comes next. */
  static @Nullable CharacterSet set(Source source) {
    int letter = source.peek() == '\\' ? source.peek(1) : Source.END;
    String ends =
        switch (letter) {
          case 'd', 'D' -> DIGITS;
          case 'w', 'W' -> WORD;
          case 's', 'S' -> SPACE;
          case 'h', 'H' -> HORIZONTAL;
          case 'v', 'V' -> VERTICAL;
          default -> "";
        };
    if (ends.isEmpty()) {
      return null;
    }
    source.at += 2;
    CharacterSet set = CharacterSet.of(ends);
    return letter < 'a' ? set.complement() : set;
  }

  /** Reads a backslash and what follows it as one character. */
  static int character(Source source) {
    int start = source.at++;
    if (source.peek() == Source.END) {
      throw source.error("the pattern ends with a backslash", start);
    }
    int octal = source.number(8, 3);
    int value = octal >= 0 ? octal : named(source, source.character(), start);
    if (value > source.maxCharacter()) {
      throw source.error(
          source.has(Flags.UTF8)
              ? "the character is past the end of Unicode"
              : "a character above \\xff needs UTF-8 mode (flag 8)",
          start);
    }
    if (value >= Character.MIN_SURROGATE && value <= Character.MAX_SURROGATE) {
      throw source.error("a surrogate is not a character", start);
    }
    return value;
  }

  private static int named(Source source, int letter, int start) {
    return switch (letter) {
      case 'a' -> 7;
      case 'b' -> 8;
      case 'e' -> 27;
      case 'f' -> '\f';
      case 'n' -> '\n';
      case 'r' -> '\r';
      case 't' -> '\t';
      case 'c' -> control(source, start);
      case 'o' -> braced(source, 8, start);
      case 'x' ->
          source.peek() == '{' ? braced(source, 16, start) : Math.max(source.number(16, 2), 0);
      case 'p', 'P', 'X' -> throw source.error("Unicode properties are not supported", start);
      case 'A', 'B', 'C', 'G', 'K', 'L', 'N', 'R', 'U', 'Z', 'g', 'k', 'l', 'u', 'z' ->
          throw source.error("\\" + (char) letter + " is not supported here", start);
      default -> letter;
    };
  }

  private static int control(Source source, int start) {
    int letter = source.peek();
    if (letter == Source.END || letter > 0x7f) {
      throw source.error("\\c needs an ASCII character after it", start);
    }
    source.at++;
    return (letter >= 'a' && letter <= 'z' ? letter - 32 : letter) ^ 0x40;
  }

  private static int braced(Source source, int radix, int start) {
    int value = source.take("{") ? source.number(radix, Integer.MAX_VALUE) : -1;
    if (value < 0 || !source.take("}")) {
      throw source.error("expected digits of base " + radix + " between { and }", start);
    }
    return value;
  }
}
