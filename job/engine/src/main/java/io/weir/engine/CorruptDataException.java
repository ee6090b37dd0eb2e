package io.weir.engine;

/** Stored bytes are damaged, belong to another pattern set, or come from a later release. */
public final class CorruptDataException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  CorruptDataException(String message) {
    super(message);
  }
}
