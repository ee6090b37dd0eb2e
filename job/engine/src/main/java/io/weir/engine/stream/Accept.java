package io.weir.engine.stream;

/** A report with the moment it is due, in one long. */
public final class Accept {
  /** The match ended one byte ago: the last byte only settled a boundary. */
  public static final int LATE = 1;

  /** The match holds only if the stream ends here. */
  public static final int AT_END = 2;

  private Accept() {}

  /** A word for a report and a sum of {@link #LATE} and {@link #AT_END}. */
  public static long of(int report, int timing) {
    return (long) report << 2 | timing;
  }

  public static int report(long word) {
    return (int) (word >> 2);
  }

  /** How many bytes ago the match ended. */
  public static int delay(long word) {
    return (int) word & LATE;
  }

  public static boolean atEnd(long word) {
    return (word & AT_END) != 0;
  }
}
