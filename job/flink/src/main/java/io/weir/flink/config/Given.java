package io.weir.flink.config;

import java.util.List;

/**
 * A value as the user wrote it.
 *
 * @param entry its key, if the setting is a map; else empty
 * @param place a flag, a variable, or a file and line
 */
record Given(Setting setting, String entry, List<String> values, Source source, String place) {

  /** A later source wins over an earlier one. */
  enum Source {
    FILE,
    ENVIRONMENT,
    FLAG
  }

  /** The value of a setting that has one: the last, if a flag was repeated. */
  String value() {
    return values.get(values.size() - 1);
  }

  ConfigException wrong(String reason) {
    return new ConfigException(place, reason);
  }

  /** Without the values, which may be secret. */
  @Override
  public String toString() {
    return place;
  }
}
