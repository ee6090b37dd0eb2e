package io.weir.flink.config;

import java.time.Duration;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads times and sizes. Text that is neither throws {@link IllegalArgumentException}. */
public final class Quantities {
  private static final Pattern TIME = Pattern.compile("(\\d{1,9}(?:\\.\\d+)?) ?(ms|s|m|min|h|)");
  private static final Pattern SIZE = Pattern.compile("(\\d+(?:\\.\\d+)?) ?(?:([kmg])i?)?b?");

  private Quantities() {}

  /** Such as {@code 30}, {@code 1.5s}, {@code 200ms}, {@code 10m} or {@code 1h}. */
  public static Duration time(String text) {
    Matcher time = TIME.matcher(text.strip());
    if (time.matches()) {
      int unit =
          switch (time.group(2)) {
            case "ms" -> 1;
            case "m", "min" -> 60_000;
            case "h" -> 3_600_000;
            default -> 1000;
          };
      long millis = Math.round(Double.parseDouble(time.group(1)) * unit);
      if (millis >= 10) {
        return Duration.ofMillis(millis);
      }
    }
    throw new IllegalArgumentException(
        "'" + text + "' is not a time of 10ms or more, such as 30, 200ms or 10m");
  }

  /** Such as {@code 4096}, {@code 512K}, {@code 1.5MB} or {@code 2GiB}; K is 1,024. */
  public static long size(String text) {
    Matcher size = SIZE.matcher(text.strip().toLowerCase(Locale.ROOT));
    if (size.matches()) {
      int power = size.group(2) == null ? 0 : "kmg".indexOf(size.group(2)) + 1;
      long bytes = (long) (Double.parseDouble(size.group(1)) * (1L << (10 * power)));
      if (bytes > 0) {
        return bytes;
      }
    }
    throw new IllegalArgumentException("'" + text + "' is not a size such as 512K, 16M or 1G");
  }

  /** A size, or 0 for no limit. */
  public static long limit(String text) {
    return text.strip().equals("0") ? 0 : size(text);
  }
}
