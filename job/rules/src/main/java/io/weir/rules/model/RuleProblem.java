package io.weir.rules.model;

/**
 * Why a rule, or a whole rule file, cannot be honoured.
 *
 * @param line from 1; 0 where the whole file is meant
 * @param column from 1; 0 where the whole rule is meant
 * @param kind a word or two by which problems are summed up, such as an unsupported keyword
 */
public record RuleProblem(String file, int line, int column, String kind, String reason) {

  /** The problem as compilers print theirs: {@code file:line:column: reason}. */
  @Override
  public String toString() {
    return file + (line > 0 ? ":" + line : "") + (column > 0 ? ":" + column : "") + ": " + reason;
  }
}
