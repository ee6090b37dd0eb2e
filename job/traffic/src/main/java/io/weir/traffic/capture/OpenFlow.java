package io.weir.traffic.capture;

import io.weir.traffic.packet.Route;
import org.jspecify.annotations.Nullable;

/**
 * What a capture's reader keeps of a flow. It is its own entry in a queue, which saves an object.
 */
final class OpenFlow<T> {
  final FlowKey key;

  /** Whether the flow's first packet came from the key's first end. */
  final boolean beganForward;

  final Route route;
  final T label;

  /** These two are null until the flow is answered. */
  @Nullable Route routeBack;

  @Nullable T labelBack;

  /** Which sides have sent a FIN: 1 for the first sender, 2 for the other. */
  int finished;

  long lastMicros;
  long deadline;
  boolean isLasting;

  private @Nullable OpenFlow<T> earlier;
  private @Nullable OpenFlow<T> later;

  OpenFlow(FlowKey key, boolean beganForward, Route route, T label) {
    this.key = key;
    this.beganForward = beganForward;
    this.route = route;
    this.label = label;
  }

  /** Flows in the order in which they were added. A flow is in one queue at most. */
  static final class Queue<T> {
    private @Nullable OpenFlow<T> first;
    private @Nullable OpenFlow<T> last;

    @Nullable OpenFlow<T> first() {
      return first;
    }

    void add(OpenFlow<T> flow) {
      flow.earlier = last;
      flow.later = null;
      if (last == null) {
        first = flow;
      } else {
        last.later = flow;
      }
      last = flow;
    }

    void remove(OpenFlow<T> flow) {
      if (flow.earlier == null) {
        first = flow.later;
      } else {
        flow.earlier.later = flow.later;
      }
      if (flow.later == null) {
        last = flow.earlier;
      } else {
        flow.later.earlier = flow.earlier;
      }
    }
  }
}
