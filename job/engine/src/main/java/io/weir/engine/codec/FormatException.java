package io.weir.engine.codec;

/** Stored bytes are damaged, or are not what they were offered as. */
public final class FormatException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public FormatException(String reason) {
    super(reason);
  }
}
