package io.weir.engine;

/** A pattern is refused. */
public final class PatternException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private final int patternId;
  private final String reason;
  private final int column;

  PatternException(int patternId, String reason, int column) {
    super("pattern " + patternId + (column > 0 ? ", column " + column : "") + ": " + reason);
    this.patternId = patternId;
    this.reason = reason;
    this.column = column;
  }

  public int patternId() {
    return patternId;
  }

  /** What is wrong, without the id and the column. */
  public String reason() {
    return reason;
  }

  /** The byte of the expression at fault, counted from 1, or 0 if it is the pattern as a whole. */
  public int column() {
    return column;
  }
}
