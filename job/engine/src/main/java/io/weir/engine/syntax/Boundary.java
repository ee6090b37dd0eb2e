package io.weir.engine.syntax;

/**
 * A condition on a place between two bytes, as an int with one bit for each pair of what is before
 * it and what is after it. Conditions on the same place combine with {@code &} and {@code |}.
 */
public final class Boundary {
  /** Before: the stream's start. After: its end. */
  public static final int EDGE = 0;

  public static final int NEWLINE = 1;
  public static final int WORD = 2;
  public static final int OTHER = 3;

  /** After only: a newline that is the stream's last byte. Holds wherever NEWLINE does. */
  public static final int LAST_NEWLINE = 4;

  public static final int NEVER = 0;
  public static final int ALWAYS = (1 << 20) - 1;

  /** All five bits of {@link #row}. */
  public static final int ANYTHING_AFTER = 0b11111;

  public static final int STREAM_START = before(EDGE);
  static final int STREAM_END = after(EDGE);
  static final int LAST_LINE_END = after(EDGE) | after(LAST_NEWLINE);
  static final int LINE_START = before(EDGE) | (before(NEWLINE) & ~after(EDGE));
  static final int LINE_END = LAST_LINE_END | after(NEWLINE);
  static final int WORD_EDGE = before(WORD) ^ after(WORD);
  static final int NOT_WORD_EDGE = ALWAYS ^ WORD_EDGE;

  private static final byte[] KINDS = new byte[256];

  static {
    for (int symbol = 0; symbol < 256; symbol++) {
      KINDS[symbol] =
          (byte) (symbol == '\n' ? NEWLINE : ByteSet.WORD.contains(symbol) ? WORD : OTHER);
    }
  }

  private Boundary() {}

  private static int before(int kind) {
    return ANYTHING_AFTER << (5 * kind);
  }

  private static int after(int kind) {
    return 0b00001_00001_00001_00001 << kind;
  }

  /** What may come after, one bit for each kind, when {@code before} came before. */
  public static int row(int condition, int before) {
    return condition >> (5 * before) & ANYTHING_AFTER;
  }

  /** The bytes of NEWLINE, WORD or OTHER. */
  public static ByteSet bytesOf(int kind) {
    return switch (kind) {
      case NEWLINE -> ByteSet.NEWLINE;
      case WORD -> ByteSet.WORD;
      default -> ByteSet.WORD.union(ByteSet.NEWLINE).complement();
    };
  }

  /** Whether the condition holds at {@code at} in the whole stream {@code data[begin, limit)}. */
  public static boolean holds(int condition, byte[] data, int begin, int at, int limit) {
    if (condition == ALWAYS) {
      return true;
    }
    int before = at == begin ? EDGE : KINDS[data[at - 1] & 0xff];
    int after = at == limit ? EDGE : KINDS[data[at] & 0xff];
    if (after == NEWLINE && at == limit - 1) {
      after = LAST_NEWLINE;
    }
    return (row(condition, before) >> after & 1) != 0;
  }
}
