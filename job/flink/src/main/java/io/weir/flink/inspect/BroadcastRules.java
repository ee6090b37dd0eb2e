package io.weir.flink.inspect;

import static java.util.Objects.requireNonNull;

import io.weir.flink.control.RuleBroadcast;
import io.weir.flink.control.SharedSegment;
import io.weir.rules.RuleSet;
import java.util.HashMap;
import java.util.Map;
import org.apache.flink.api.common.state.BroadcastState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.typeinfo.PrimitiveArrayTypeInfo;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.jspecify.annotations.Nullable;

/** A subtask's rules: their bytes in broadcast state, and the rule set made of them. */
final class BroadcastRules {
  private static final long CURRENT = 0;

  private final BroadcastState<Long, byte[]> manifest;
  private final BroadcastState<Long, byte[]> segments;
  private Map<Long, SharedSegment> decoded = Map.of();
  private volatile long version;
  private volatile long bytes;

  BroadcastRules(StateInitializationContext context) throws Exception {
    manifest = state(context, "rules-manifest");
    segments = state(context, "rules-segments");
  }

  private static BroadcastState<Long, byte[]> state(StateInitializationContext context, String name)
      throws Exception {
    return context
        .getOperatorStateStore()
        .getBroadcastState(
            new MapStateDescriptor<>(
                name, Types.LONG, PrimitiveArrayTypeInfo.BYTE_PRIMITIVE_ARRAY_TYPE_INFO));
  }

  /** Stores a broadcast's rules. */
  void store(RuleBroadcast broadcast) throws Exception {
    segments.putAll(broadcast.segments());
    manifest.put(CURRENT, broadcast.manifest());
  }

  /** The stored rule set, if any. Segments that it does not use are dropped. */
  @Nullable RuleSet load() throws Exception {
    byte[] current = manifest.get(CURRENT);
    if (current == null) {
      return null;
    }
    Map<Long, byte[]> stored = new HashMap<>();
    segments.entries().forEach(entry -> stored.put(entry.getKey(), entry.getValue()));
    Map<Long, SharedSegment> used = new HashMap<>();
    RuleSet rules =
        RuleSet.of(current, id -> used.computeIfAbsent(id, key -> decode(id, stored)).segment());
    decoded = used;
    segments.clear();
    for (Map.Entry<Long, SharedSegment> segment : used.entrySet()) {
      segments.put(segment.getKey(), segment.getValue().bytes());
    }
    version = rules.version();
    bytes = used.values().stream().mapToLong(segment -> segment.segment().sizeInBytes()).sum();
    return rules;
  }

  private SharedSegment decode(long id, Map<Long, byte[]> stored) {
    SharedSegment known = decoded.get(id);
    return known != null
        ? known
        : SharedSegment.of(id, requireNonNull(stored.get(id), "a segment was never broadcast"));
  }

  long version() {
    return version;
  }

  long bytes() {
    return bytes;
  }
}
