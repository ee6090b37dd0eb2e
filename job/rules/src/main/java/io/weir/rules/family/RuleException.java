package io.weir.rules.family;

/** A rule cannot be honoured; the message says why. */
public final class RuleException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final String kind;
  private final String reason;
  private final int column;

  /** A problem of the whole rule; problems of one kind are summed up together. */
  public RuleException(String kind, String reason) {
    this(kind, reason, 0);
  }

  /** A problem at a column of the rule's line, from 1. */
  public RuleException(String kind, String reason, int column) {
    super(reason, null, false, false);
    this.kind = kind;
    this.reason = reason;
    this.column = column;
  }

  public String kind() {
    return kind;
  }

  public String reason() {
    return reason;
  }

  public int column() {
    return column;
  }
}
