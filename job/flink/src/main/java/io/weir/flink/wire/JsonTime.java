package io.weir.flink.wire;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.Locale;

/** Reads a time as shippers write it: ISO 8601, or a count since 1970 in any common unit. */
final class JsonTime {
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

  private JsonTime() {}

  /** Microseconds since 1970, or {@code fallback} for what is not a time. UTC unless it says. */
  static long micros(JsonNode node, long fallback) {
    String text = node.asText().strip();
    try {
      boolean date = text.length() > DATE_LENGTH && text.charAt(4) == '-';
      long micros = date ? ofDate(text) : ofCount(text);
      return micros >= -PayloadAvro.LAST_MICROS && micros <= PayloadAvro.LAST_MICROS
          ? micros
          : fallback;
    } catch (DateTimeException | NumberFormatException | ArithmeticException e) {
      return fallback;
    }
  }

  private static long ofDate(String text) {
    String iso = text.substring(0, DATE_LENGTH) + 'T' + text.substring(DATE_LENGTH + 1);
    java.time.temporal.TemporalAccessor parsed = ISO.parse(iso.replace(" ", "").replace(',', '.'));
    ZoneOffset offset = parsed.query(java.time.temporal.TemporalQueries.offset());
    Instant time = LocalDateTime.from(parsed).toInstant(offset == null ? ZoneOffset.UTC : offset);
    return java.time.temporal.ChronoUnit.MICROS.between(Instant.EPOCH, time);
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
