package io.weir.flink.kafka;

import java.io.Serializable;

/** The names of a job's topics. */
public record Topics(
    String payloads, String alerts, String control, String status, String deadLetters)
    implements Serializable {

  /** The five topics under one prefix, such as {@code weir}. */
  public static Topics withPrefix(String prefix) {
    return new Topics(
        prefix + ".payloads",
        prefix + ".alerts",
        prefix + ".control",
        prefix + ".status",
        prefix + ".dead-letters");
  }
}
