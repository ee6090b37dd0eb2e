package io.weir.engine.syntax;

/** A pattern is malformed, unsupported or past a limit. */
public final class SyntaxException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final String reason;
  private final int column;

  /** A fault at a column counted in bytes from 1, or at 0 for the pattern as a whole. */
  public SyntaxException(String reason, int column) {
    super(reason, null, false, false);
    this.reason = reason;
    this.column = column;
  }

  public String reason() {
    return reason;
  }

  public int column() {
    return column;
  }
}
