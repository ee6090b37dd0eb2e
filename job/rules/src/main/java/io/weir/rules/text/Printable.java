package io.weir.rules.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.HexFormat;

/**
 * Makes untrusted bytes safe to show. Controls, marks that reorder or hide text, and bytes that are
 * not UTF-8 become {@code \n}, {@code \r}, {@code \t} or {@code \xNN}.
 */
public final class Printable {
  private static final VarHandle INTS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

  /** For each byte on its own: up to four characters, the first lowest, below their number. */
  private static final long[] SPELLINGS = new long[256];

  /** By width: the least character that needs so many bytes. */
  private static final int[] LEAST = {0, 0, 0x80, 0x800, 0x10000};

  static {
    for (int symbol = 0; symbol < SPELLINGS.length; symbol++) {
      String text = spell(symbol);
      SPELLINGS[symbol] = (long) text.length() << Integer.SIZE;
      for (int i = 0; i < text.length(); i++) {
        SPELLINGS[symbol] |= (long) text.charAt(i) << (Byte.SIZE * i);
      }
    }
  }

  private Printable() {}

  private static String spell(int symbol) {
    return switch (symbol) {
      case '\n' -> "\\n";
      case '\r' -> "\\r";
      case '\t' -> "\\t";
      default ->
          symbol >= ' ' && symbol < 0x7f
              ? Character.toString(symbol)
              : "\\x" + HexFormat.of().toHexDigits((byte) symbol);
    };
  }

  public static String of(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    return of(bytes, 0, bytes.length);
  }

  public static String of(byte[] bytes, int from, int to) {
    byte[] text = new byte[Math.multiplyExact(Integer.BYTES, to - from)];
    int size = 0;
    boolean isAscii = true;
    for (int at = from; at < to; ) {
      int width = (bytes[at] & 0xc0) == 0xc0 ? printableWidth(bytes, at, to) : 0;
      if (width == 0) {
        long spelling = SPELLINGS[bytes[at++] & 0xff];
        INTS.set(text, size, (int) spelling);
        size += (int) (spelling >>> Integer.SIZE);
      } else {
        System.arraycopy(bytes, at, text, size, width);
        at += width;
        size += width;
        isAscii = false;
      }
    }
    return new String(text, 0, size, isAscii ? ISO_8859_1 : UTF_8);
  }

  /** The width of the character of several bytes at {@code at} if it may be shown, or else 0. */
  private static int printableWidth(byte[] bytes, int at, int to) {
    int width = Integer.numberOfLeadingZeros(~bytes[at] << 24);
    if (width > 4 || at + width > to) {
      return 0;
    }
    int character = bytes[at] & (0x7f >> width);
    for (int i = 1; i < width; i++) {
      if ((bytes[at + i] & 0xc0) != 0x80) {
        return 0;
      }
      character = character << 6 | (bytes[at + i] & 0x3f);
    }
    if (character < LEAST[width] || character > Character.MAX_CODE_POINT || character == 0xfffd) {
      return 0;
    }
    return switch (Character.getType(character)) {
      case Character.CONTROL,
          Character.FORMAT,
          Character.SURROGATE,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR ->
          0;
      default -> width;
    };
  }
}
