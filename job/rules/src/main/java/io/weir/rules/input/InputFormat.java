package io.weir.rules.input;

/** How an input is cut into payloads. */
public enum InputFormat {
  /** One of the others, by the input's first bytes. */
  AUTO,
  /** A pcap or pcapng file. */
  CAPTURE,
  /** Text; each line stands alone. */
  LINES,
  /** Any bytes, as one stream. */
  RAW,
  /** JSON lines, each the next bytes of a named flow. */
  RECORDS
}
