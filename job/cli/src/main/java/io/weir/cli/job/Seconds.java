package io.weir.cli.job;

import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/**
 * Reads a length of time such as {@code 30}, {@code 1.5s}, {@code 200ms}, {@code 10m} or {@code
 * 1h}.
 */
final class Seconds implements ITypeConverter<Duration> {
  private static final Pattern TIME = Pattern.compile("(\\d{1,9}(?:\\.\\d+)?) ?(ms|s|m|min|h|)");

  @Override
  public Duration convert(String text) {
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
    throw new TypeConversionException(
        "'" + text + "' is not a time of 10ms or more, such as 30, 200ms or 10m");
  }
}
