package io.weir.rules.ids.inspect;

/** The occasions on which candidate rules are looked up. Stored by name. */
enum Place {
  FIRST_PACKET,
  DETECTION,
  /** For rules without a pattern; the others are with those of the stream. */
  TCP_PACKET,
  /** A packet of any other protocol. */
  DATAGRAM,
  STREAM,
  TRANSACTION
}
