package io.weir.flink.wire;

/** A Kafka record that cannot be decoded. The message is the reason, fit for a dead letter. */
public final class MalformedRecordException extends RuntimeException {
  private static final long serialVersionUID = 1L;
  private static final int LONGEST_REASON = 500;

  MalformedRecordException(String reason) {
    super(reason.substring(0, Math.min(reason.length(), LONGEST_REASON)), null, false, false);
  }

  /** What is wrong with the record. */
  public String reason() {
    return String.valueOf(getMessage());
  }
}
