package io.weir.rules.ids.rule;

/** What a rule is decided on, and so how often it can alert. */
public enum Site {
  /** It names only addresses and ports: the first packet in each direction of a flow. */
  FIRST_PACKET,
  /** It names only the application protocol: each direction, once that is known. */
  DETECTION,
  /** Each packet. */
  PACKET,
  /** Each chunk of a TCP stream, and each packet that is in no stream. */
  STREAM,
  /** As {@link #STREAM}, but it counts from a start, so each packet and each turn is one too. */
  ANCHORED_STREAM,
  /** Each direction of each transaction. */
  TRANSACTION
}
