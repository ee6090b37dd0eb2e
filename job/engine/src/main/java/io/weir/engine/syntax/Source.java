package io.weir.engine.syntax;

import java.nio.charset.StandardCharsets;

/** A place in a pattern's text, with the flags in force there. */
final class Source {
  static final int END = -1;

  private final byte[] text;
  int at;
  int flags;

  /** Whether the place is between {@code \Q} and {@code \E}. */
  boolean quoting;

  Source(byte[] text, int flags) {
    this.text = text;
    this.flags = flags;
  }

  boolean has(int flag) {
    return (flags & flag) != 0;
  }

  /** The highest character: a byte, or a code point in UTF-8 mode. */
  int maxCharacter() {
    return has(Flags.UTF8) ? Character.MAX_CODE_POINT : 0xff;
  }

  int peek() {
    return peek(0);
  }

  int peek(int ahead) {
    return at + ahead < text.length ? text[at + ahead] & 0xff : END;
  }

  boolean sees(String expected) {
    for (int i = 0; i < expected.length(); i++) {
      if (peek(i) != expected.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  /** Steps over {@code expected} if it comes next. */
  boolean take(String expected) {
    boolean seen = sees(expected);
    at += seen ? expected.length() : 0;
    return seen;
  }

  /** Steps over {@code \Q} and {@code \E}, noting what they switch. */
  void skipQuoteMarks() {
    while (true) {
      if (take("\\E")) {
        quoting = false;
      } else if (!quoting && take("\\Q")) {
        quoting = true;
      } else {
        return;
      }
    }
  }

  /** The next character, which must exist. */
  int character() {
    int lead = peek();
    if (lead < 0x80 || !has(Flags.UTF8)) {
      at++;
      return lead;
    }
    int length = Math.min(lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4, text.length - at);
    String decoded = new String(text, at, length, StandardCharsets.UTF_8);
    int character = decoded.codePointAt(0);
    if (Character.charCount(character) != decoded.length()
        || (character == 0xfffd && !sees("\u00ef\u00bf\u00bd"))) {
      throw error("the pattern is not valid UTF-8", at);
    }
    at += length;
    return character;
  }

  /** Up to {@code most} digits as a number that stops growing past every limit, or -1 for none. */
  int number(int radix, int most) {
    int value = -1;
    for (int count = 0; count < most && digit(radix) >= 0; count++, at++) {
      value = Math.min(Math.max(value, 0) * radix + digit(radix), 1 << 24);
    }
    return value;
  }

  private int digit(int radix) {
    return peek() < 0x80 ? Character.digit(peek(), radix) : -1;
  }

  /** A group's name and the mark that closes it. */
  String name(char closing) {
    int start = at;
    while (peek() != END && ByteSet.WORD.contains(peek())) {
      at++;
    }
    if (at == start || peek() != closing) {
      throw error("a group name of letters, digits and _ should end with " + closing, at);
    }
    return new String(text, start, at++ - start, StandardCharsets.US_ASCII);
  }

  SyntaxException error(String reason, int index) {
    return new SyntaxException(reason, index + 1);
  }
}
