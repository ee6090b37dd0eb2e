package io.weir.traffic.capture;

/** Why a frame, or a part of one, was not inspected. */
enum Omission {
  NOT_IP,
  MALFORMED_LINK,
  MALFORMED_IP,
  MALFORMED_TRANSPORT,
  MALFORMED_TUNNEL,
  TOO_MANY_LAYERS,
  TRUNCATED_PACKET,
  ENCRYPTED_WIFI,
  BAD_FRAGMENT,
  INCOMPLETE_DATAGRAM,
  FRAGMENT_MEMORY_LIMIT,
  OPEN_FLOW_LIMIT
}
