package io.weir.flink.inspect;

import io.weir.rules.FlowState;
import java.io.IOException;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.runtime.state.VoidNamespace;
import org.apache.flink.runtime.state.VoidNamespaceSerializer;
import org.apache.flink.runtime.state.heap.HeapKeyedStateBackend;
import org.apache.flink.streaming.api.operators.InternalTimerService;
import org.jspecify.annotations.Nullable;

/**
 * The open flows of a subtask: keyed state, one idle timer each, and the flows that the current
 * batch has touched. Those are read once and written once per batch, which suits RocksDB; on the
 * heap a flow that already exists is not written at all, and only the latest flows stay unpacked.
 */
final class FlowTable {
  /** At a few kilobytes each, tens of megabytes a subtask. */
  static final int MOST_UNPACKED = 16_384;

  private static final String STATE = "flows";

  private final org.apache.flink.runtime.state.KeyedStateBackend<String> backend;
  private final ValueState<OpenFlow> flows;
  private final InternalTimerService<VoidNamespace> timers;
  private final boolean inPlace;
  private final Map<String, OpenFlow> touched = new HashMap<>();

  /** On the heap, the keys of the unpacked flows, least recently touched first. */
  private final Map<String, Boolean> unpacked = new LinkedHashMap<>(16, 0.75f, true);

  private final AtomicLong open = new AtomicLong();

  FlowTable(
      org.apache.flink.runtime.state.KeyedStateBackend<String> backend,
      InternalTimerService<VoidNamespace> timers)
      throws Exception {
    this.backend = backend;
    this.timers = timers;
    this.flows =
        backend.getPartitionedState(
            VoidNamespace.INSTANCE,
            VoidNamespaceSerializer.INSTANCE,
            new ValueStateDescriptor<>(STATE, new OpenFlowSerializer()));
    this.inPlace = backend instanceof HeapKeyedStateBackend;
    try (Stream<String> keys = backend.getKeys(STATE, VoidNamespace.INSTANCE)) {
      open.set(keys.count());
    }
  }

  /** The state of the current key's flow, which now lives until the deadline. */
  FlowState touch(String key, long deadline) throws IOException {
    OpenFlow flow = touched.get(key);
    if (flow == null) {
      flow = flows.value();
      flow = flow != null ? flow : new OpenFlow();
      touched.put(key, flow);
    }
    flow.deadline = deadline;
    return flow.state();
  }

  /** Stores the touched flows, and frees those that have ended. Changes the current key. */
  void settle() throws IOException {
    for (Map.Entry<String, OpenFlow> entry : touched.entrySet()) {
      OpenFlow flow = entry.getValue();
      boolean stored = flow.timer != 0;
      if (inPlace && flow.state().isOpen()) {
        unpacked.put(entry.getKey(), true);
      }
      if (flow.state().isOpen() ? stored && inPlace : !stored) {
        continue;
      }
      backend.setCurrentKey(entry.getKey());
      if (!flow.state().isOpen()) {
        remove(flow);
      } else if (stored) {
        flows.update(flow);
      } else {
        open.incrementAndGet();
        wakeAt(flow, flow.deadline);
      }
    }
    touched.clear();
    packOldest();
  }

  private void packOldest() throws IOException {
    for (Iterator<String> keys = unpacked.keySet().iterator(); unpacked.size() > MOST_UNPACKED; ) {
      backend.setCurrentKey(keys.next());
      keys.remove();
      flows.value().pack();
    }
  }

  /**
   * Handles the timer of a key. Gives the flow's state, now removed, if it has been idle for long
   * enough; otherwise sets the timer again.
   */
  @Nullable FlowState expire(String key, long now, long notBefore) throws IOException {
    backend.setCurrentKey(key);
    OpenFlow flow = flows.value();
    if (flow == null) {
      return null;
    }
    long due = Math.max(flow.deadline, notBefore);
    if (due > now) {
      wakeAt(flow, due);
      return null;
    }
    remove(flow);
    return flow.state();
  }

  private void wakeAt(OpenFlow flow, long time) throws IOException {
    flow.timer = time;
    timers.registerProcessingTimeTimer(VoidNamespace.INSTANCE, time);
    flows.update(flow);
  }

  private void remove(OpenFlow flow) {
    timers.deleteProcessingTimeTimer(VoidNamespace.INSTANCE, flow.timer);
    flows.clear();
    unpacked.remove(backend.getCurrentKey());
    open.decrementAndGet();
  }

  List<String> keys() {
    try (Stream<String> keys = backend.getKeys(STATE, VoidNamespace.INSTANCE)) {
      return keys.toList();
    }
  }

  long size() {
    return open.get();
  }
}
