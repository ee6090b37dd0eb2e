package io.weir.flink.config;

/** A setting that cannot be honoured. The message says where it was given, and holds no secret. */
public final class ConfigException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  ConfigException(String place, String reason) {
    super(place + ": " + reason);
  }
}
