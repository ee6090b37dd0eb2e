package io.weir.cli.print;

import io.weir.rules.model.Alert;

/** Prints alerts to standard output. For one thread at a time. */
public interface AlertPrinter extends AutoCloseable {

  /** How alerts are printed. */
  enum Style {
    /** Text on a terminal, and JSON anywhere else. */
    AUTO,
    JSON,
    TEXT
  }

  static AlertPrinter open(Style style) {
    return style == Style.TEXT || (style == Style.AUTO && Terminal.isOutput())
        ? new TextPrinter(Terminal.hasColour())
        : new JsonPrinter();
  }

  /** May hold the alert back until {@link #flush}. */
  void print(Alert alert);

  void flush();

  /** Whether people are reading, who will want a summary. */
  boolean isText();

  /** Flushes; text is then summed up by rule and by source, on standard error. */
  @Override
  void close();
}
