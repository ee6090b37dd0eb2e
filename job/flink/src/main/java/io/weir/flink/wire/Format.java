package io.weir.flink.wire;

/** How the records of a topic are written. */
public enum Format {
  /** Avro's single-object encoding. */
  AVRO,
  /** One JSON object. */
  JSON,
  /** The value is the text to scan. For payloads only. */
  RAW;

  /** Which of Avro and JSON a value is in. */
  public static Format of(byte[] value) {
    return value.length >= 2 && value[0] == (byte) 0xC3 && value[1] == 1 ? AVRO : JSON;
  }
}
