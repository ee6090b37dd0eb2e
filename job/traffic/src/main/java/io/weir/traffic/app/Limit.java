package io.weir.traffic.app;

import java.util.Locale;

/** Why a part of a flow was not inspected in full. Each is counted under its {@link #label}. */
public enum Limit {
  STREAM_DEPTH,
  TCP_GAP,
  TCP_LATE_SEGMENT,
  TCP_REORDER_LIMIT,
  TCP_OVERLAP_CONFLICT,
  DETECTION_LIMIT,
  BODY_LIMIT,
  HTTP_HEAD_LIMIT,
  HTTP_PIPELINE_LIMIT,
  HTTP_MALFORMED,
  HTTP_TRAILERS,
  HTTP_BAD_COMPRESSION,
  HTTP_UNKNOWN_ENCODING,
  HTTP2_NOT_PARSED,
  MIME_LIMIT,
  MIME_MALFORMED,
  DNS_MALFORMED,
  TLS_HANDSHAKE_LIMIT,
  TLS_MALFORMED,
  SSH_BANNER_LIMIT;

  private final String label = name().toLowerCase(Locale.ROOT);

  public String label() {
    return label;
  }
}
