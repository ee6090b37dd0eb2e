package io.weir.traffic.app;

/** An application protocol, as recognised by content. Stored by ordinal: add only at the end. */
public enum AppProtocol {
  /** Too little has been seen. */
  UNKNOWN,
  /** None of those below. */
  OTHER,
  HTTP,
  DNS,
  TLS,
  SSH,
  SMTP,
  FTP,
  SMB,
  DCERPC,
  IMAP,
  HTTP2
}
