package io.weir.rules.input;

import java.util.function.Consumer;

/**
 * What a decoder knows of its input besides the bytes.
 *
 * @param timeMicros the time of payloads that carry none, or {@link #NOW}
 */
record Source(String name, long timeMicros, ReadOptions options, Consumer<InputProblem> problems) {

  /** The time at which each payload is read. */
  static final long NOW = Long.MIN_VALUE;

  long time() {
    return timeMicros == NOW ? System.currentTimeMillis() * 1000 : timeMicros;
  }

  void warn(String reason) {
    problems.accept(new InputProblem(name, 0, reason, true));
  }

  void report(long line, String reason) {
    problems.accept(new InputProblem(name, line, reason));
  }
}
