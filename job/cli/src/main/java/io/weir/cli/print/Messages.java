package io.weir.cli.print;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.weir.rules.text.Printable;
import java.util.Locale;

/** Writes to standard error, in UTF-8 and with control characters escaped. */
public final class Messages {
  private static final String ERASE_LINE = "\r\u001b[K";

  private static boolean statusShown;

  private Messages() {}

  /** One line, after the command's name. */
  public static void say(String message) {
    line("weir: " + message);
  }

  /** One line as it is. */
  public static synchronized void line(String text) {
    clearStatus();
    write(Printable.of(text) + "\n");
  }

  /** A line of a terminal that the next output replaces. */
  static synchronized void status(String text) {
    write(ERASE_LINE + Printable.of(text));
    statusShown = true;
  }

  static synchronized void clearStatus() {
    if (statusShown) {
      write(ERASE_LINE);
      statusShown = false;
    }
  }

  private static void write(String text) {
    System.err.writeBytes(text.getBytes(UTF_8));
    System.err.flush();
  }

  public static String number(long value) {
    return String.format(Locale.ROOT, "%,d", value);
  }

  /** Such as "1 rule" or "1,024 rules". */
  public static String count(long value, String noun) {
    return number(value) + " " + noun + (value == 1 ? "" : "s");
  }

  /** Such as "512 B" or "13.8 MB". */
  public static String bytes(long value) {
    if (value < 1000) {
      return value + " B";
    }
    int power = (int) Math.min(4, Math.log10((double) value) / 3);
    return String.format(
        Locale.ROOT, "%.1f %cB", value / Math.pow(1000, power), "kMGT".charAt(power - 1));
  }
}
