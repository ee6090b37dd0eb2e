package io.weir.rules.family;

import io.weir.rules.model.Payload;
import org.jspecify.annotations.Nullable;

/**
 * Inspects a batch of payloads for one family: {@link #scanAhead} for each, then {@link #endScan},
 * then {@link #inspect} for each in the same order. The first two only let a family step several
 * flows at once. A standalone record has no state, and a state is not used again after the payload
 * that ends its flow.
 */
public interface FamilyInspector {

  /** The most payloads in a batch. */
  int BATCH_SIZE = 256;

  default void scanAhead(int index, @Nullable FamilyState state, Payload payload) {}

  default void endScan() {}

  void inspect(int index, @Nullable FamilyState state, Payload payload);
}
