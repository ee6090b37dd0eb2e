package io.weir.rules.input;

/**
 * A part of an input that was not scanned, and why.
 *
 * @param line from 1; 0 where no one line is meant
 * @param isWarning whether it is usual for such input, and no reason for a command to fail
 */
public record InputProblem(String input, long line, String reason, boolean isWarning) {

  public InputProblem(String input, long line, String reason) {
    this(input, line, reason, false);
  }

  @Override
  public String toString() {
    return input + (line > 0 ? ":" + line : "") + (isWarning ? ": warning: " : ": ") + reason;
  }
}
