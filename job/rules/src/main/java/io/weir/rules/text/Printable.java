package io.weir.rules.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;

/**
 * Makes untrusted bytes safe to show. Controls, marks that reorder or hide text, and bytes that are
 * not UTF-8 become {@code \n}, {@code \r}, {@code \t} or {@code \xNN}.
 */
public final class Printable {
  private static final HexFormat HEX = HexFormat.of();

  private Printable() {}

  public static String of(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    return of(bytes, 0, bytes.length);
  }

  public static String of(byte[] bytes, int from, int to) {
    StringBuilder text = new StringBuilder(to - from);
    int at = from;
    while (at < to) {
      byte next = bytes[at];
      int width = next < 0 ? appendWide(bytes, at, to, text) : 0;
      if (width == 0) {
        appendByte(next, text);
      }
      at += Math.max(width, 1);
    }
    return text.toString();
  }

  private static void appendByte(byte next, StringBuilder text) {
    switch (next) {
      case '\n' -> text.append("\\n");
      case '\r' -> text.append("\\r");
      case '\t' -> text.append("\\t");
      default -> {
        if (next >= ' ' && next < 0x7f) {
          text.append((char) next);
        } else {
          text.append("\\x").append(HEX.toHexDigits(next));
        }
      }
    }
  }

  /** Appends the printable character of several bytes at {@code at}, and gives its width or 0. */
  private static int appendWide(byte[] bytes, int at, int to, StringBuilder text) {
    int width = Integer.numberOfLeadingZeros(~bytes[at] << 24);
    if (width < 2 || width > 4 || at + width > to) {
      return 0;
    }
    int character = new String(bytes, at, width, UTF_8).codePointAt(0);
    int type = Character.getType(character);
    if (character == 0xfffd
        || type == Character.CONTROL
        || type == Character.FORMAT
        || type == Character.LINE_SEPARATOR
        || type == Character.PARAGRAPH_SEPARATOR) {
      return 0;
    }
    text.appendCodePoint(character);
    return width;
  }
}
