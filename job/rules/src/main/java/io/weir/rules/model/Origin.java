package io.weir.rules.model;

import org.jspecify.annotations.Nullable;

/**
 * Where a payload came from.
 *
 * @param input the file that Weir read, or {@code -} for standard input
 * @param line the line of that file, from 1; 0 where the payload is not a line
 * @param topic the Kafka topic; without one, {@code partition} and {@code offset} are -1
 * @param host the machine that wrote a log record, as its shipper names it
 * @param file the log file on that machine
 */
public record Origin(
    @Nullable String input,
    long line,
    @Nullable String topic,
    int partition,
    long offset,
    @Nullable String host,
    @Nullable String file) {

  public static final Origin UNKNOWN = new Origin(null, 0, null, -1, -1, null, null);

  /** A place in an input that Weir read itself. */
  public static Origin of(String input, long line) {
    return new Origin(input, line, null, -1, -1, null, null);
  }
}
