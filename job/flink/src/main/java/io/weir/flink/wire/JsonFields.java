package io.weir.flink.wire;

import java.io.Serializable;
import java.util.List;

/**
 * Where a shipper's JSON keeps each part of a log record. The first name that is present counts; a
 * dot in a name is a nested object or a part of the key.
 */
public record JsonFields(List<String> text, List<String> host, List<String> file, List<String> time)
    implements Serializable {

  /** Fits Filebeat, Vector and Fluent Bit as they come. */
  public static final JsonFields DEFAULTS =
      new JsonFields(
          List.of("message", "log"),
          List.of("host.name", "host"),
          List.of("log.file.path", "file"),
          List.of("@timestamp", "timestamp"));

  public JsonFields {
    text = List.copyOf(text);
    host = List.copyOf(host);
    file = List.copyOf(file);
    time = List.copyOf(time);
  }
}
