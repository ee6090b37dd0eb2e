package io.weir.flink.inspect;

import static java.util.Objects.requireNonNull;

import io.weir.rules.FlowState;
import org.jspecify.annotations.Nullable;

/**
 * The keyed state of one flow. On the heap backend it is changed in place. It is held either as
 * objects or packed into its stored bytes, which take a fraction of the room.
 */
final class OpenFlow {
  private @Nullable FlowState state;
  private byte @Nullable [] packed;

  /** When the flow ends if it sends nothing more, in processing time. */
  long deadline;

  /** When its one timer fires; the timer is moved only then, not with every payload. */
  long timer;

  /** A flow that has just begun. */
  OpenFlow() {
    state = new FlowState();
  }

  OpenFlow(byte[] packed, long deadline, long timer) {
    this.packed = packed;
    this.deadline = deadline;
    this.timer = timer;
  }

  /** Unpacks the flow if need be. */
  FlowState state() {
    if (state == null) {
      state = FlowState.fromBytes(requireNonNull(packed));
      packed = null;
    }
    return state;
  }

  /** Changes nothing, since a checkpoint's thread calls it. */
  byte[] bytes() {
    return state == null ? requireNonNull(packed) : state.toBytes();
  }

  void pack() {
    packed = bytes();
    state = null;
  }
}
