package io.weir.flink.inspect;

import io.weir.rules.FlowState;

/** The keyed state of one flow. On the heap backend it is changed in place. */
final class OpenFlow {
  final FlowState state;

  /** When the flow ends if it sends nothing more, in processing time. */
  long deadline;

  /** When its one timer fires; the timer is moved only then, not with every payload. */
  long timer;

  OpenFlow(FlowState state, long deadline, long timer) {
    this.state = state;
    this.deadline = deadline;
    this.timer = timer;
  }
}
