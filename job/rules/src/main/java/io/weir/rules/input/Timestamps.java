package io.weir.rules.input;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Locale;

/** Reads a time as shippers write it: ISO 8601, or a count since 1970 in any common unit. */
public final class Timestamps {
  private static final DateTimeFormatter ISO =
      new DateTimeFormatterBuilder()
          .parseCaseInsensitive()
          .append(DateTimeFormatter.ISO_LOCAL_DATE_TIME)
          .parseLenient()
          .optionalStart()
          .appendOffset("+HH", "Z")
          .toFormatter(Locale.ROOT);
  private static final int DATE_LENGTH = 10;

  /** As seconds this is the year 5138; as milliseconds, 1973. */
  private static final double MOST_SECONDS = 1e11;

  /** The end of the year 9999. */
  private static final long LAST_MICROS = 253_402_300_799_999_999L;

  private Timestamps() {}

  /** Microseconds since 1970, or {@code fallback} for what is not a time. UTC unless it says. */
  public static long micros(String written, long fallback) {
    String text = written.strip();
    try {
      boolean date = text.length() > DATE_LENGTH && text.charAt(4) == '-';
      long micros = date ? ofDate(text) : ofCount(text);
      return micros >= -LAST_MICROS && micros <= LAST_MICROS ? micros : fallback;
    } catch (DateTimeException | NumberFormatException | ArithmeticException e) {
      return fallback;
    }
  }

  private static long ofDate(String text) {
    String iso = text.substring(0, DATE_LENGTH) + 'T' + text.substring(DATE_LENGTH + 1);
    TemporalAccessor parsed = ISO.parse(iso.replace(" ", "").replace(',', '.'));
    ZoneOffset offset = parsed.query(TemporalQueries.offset());
    Instant time = LocalDateTime.from(parsed).toInstant(offset == null ? ZoneOffset.UTC : offset);
    return ChronoUnit.MICROS.between(Instant.EPOCH, time);
  }

  private static long ofCount(String text) {
    double size = Math.abs(Double.parseDouble(text));
    if (size < 1 || size >= MOST_SECONDS * 1e9) {
      throw new NumberFormatException(text);
    }
    int shift = 6;
    for (; size >= MOST_SECONDS; size /= 1000) {
      shift -= 3;
    }
    return new BigDecimal(text).movePointRight(shift).longValue();
  }
}
