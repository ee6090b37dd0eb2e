package io.weir.rules.pattern;

import java.util.HexFormat;

/**
 * Keeps an indicator from matching inside a longer one. The order is stored: add at the end.
 *
 * <p>Each side looks at a few bytes next to the match; past the end of the text there are none.
 */
public enum Boundary {
  NONE,
  /** A subdomain may precede; a longer label or a further one may not follow. */
  DOMAIN,
  IPV4,
  IPV6,
  /** No letter or digit on either side, as for a hash. */
  WORD;

  /** The most bytes that are looked at before a match. */
  static final int BEFORE = 6;

  /** The most bytes that are looked at after a match. */
  static final int AFTER = 2;

  /** Whether a match may start at {@code start}. */
  boolean opens(byte[] text, int start) {
    int last = at(text, start - 1);
    if (this == NONE) {
      return true;
    } else if (at(text, start - 3) == '%' && isHex(at(text, start - 2)) && isHex(last)) {
      // In a URL, "%2Fexample.com" follows a slash.
      last = HexFormat.fromHexDigit(text[start - 2]) << 4 | HexFormat.fromHexDigit(last);
    }
    return !isAlphanumeric(last)
        && switch (this) {
          case DOMAIN -> last != '-' && last != '_';
          case IPV4 -> last != '.' || !isDigit(at(text, start - 2));
          case IPV6 -> last != ':' || !endsWithGroup(text, start - 1);
          case NONE, WORD -> true;
        };
  }

  /** Whether what follows {@code end} leaves no doubt, however the text goes on. */
  boolean isSettled(byte[] text, int end) {
    int known = text.length - end;
    return this == NONE || known >= AFTER || (known == 1 && text[end] != '.' && text[end] != ':');
  }

  /** Whether a match may end at {@code end}. */
  boolean closes(byte[] text, int end) {
    int next = at(text, end);
    int second = at(text, end + 1);
    return this == NONE
        || (!isAlphanumeric(next)
            && switch (this) {
              case DOMAIN -> next != '-' && next != '_' && (next != '.' || !isAlphanumeric(second));
              case IPV4 -> next != '.' || !isDigit(second);
              case IPV6 -> next != ':' || (second != ':' && !isHex(second));
              case NONE, WORD -> true;
            });
  }

  /** Whether a colon, or a whole word of up to four hex digits, comes just before {@code end}. */
  private static boolean endsWithGroup(byte[] text, int end) {
    int digits = 0;
    while (digits < 4 && isHex(at(text, end - 1 - digits))) {
      digits++;
    }
    int before = at(text, end - 1 - digits);
    return digits == 0 ? before == ':' : !isAlphanumeric(before);
  }

  private static int at(byte[] text, int index) {
    return index >= 0 && index < text.length ? text[index] & 0xff : ' ';
  }

  private static boolean isHex(int c) {
    return HexFormat.isHexDigit(c);
  }

  private static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }

  private static boolean isAlphanumeric(int c) {
    return isDigit(c) || ((c | 0x20) >= 'a' && (c | 0x20) <= 'z');
  }
}
