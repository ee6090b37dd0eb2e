package io.weir.flink.kafka;

import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.TimeoutException;

/** Puts Kafka's exceptions into plain words. */
public final class KafkaFailures {
  private KafkaFailures() {}

  /** What failed, and its first cause. */
  public static String describe(KafkaException failure) {
    Throwable root = failure;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    if (failure.getCause() == null) {
      return String.valueOf(failure.getMessage());
    }
    boolean silent = root instanceof TimeoutException;
    return failure.getMessage() + ": " + (silent ? "no broker answers there" : root.getMessage());
  }
}
