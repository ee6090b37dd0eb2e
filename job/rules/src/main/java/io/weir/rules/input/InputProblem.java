package io.weir.rules.input;

/**
 * A part of an input that was not scanned, and why.
 *
 * @param line from 1; 0 where no one line is meant
 */
public record InputProblem(String input, long line, String reason) {

  @Override
  public String toString() {
    return input + (line > 0 ? ":" + line : "") + ": " + reason;
  }
}
