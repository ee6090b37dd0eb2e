package io.weir.flink.inspect;

import io.weir.flink.wire.Delivery;
import java.time.Duration;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Map;
import org.apache.flink.api.common.state.BroadcastState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.typeinfo.PrimitiveArrayTypeInfo;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.runtime.state.StateInitializationContext;

/**
 * How far each replay has come in every partition. All subtasks see the same marks before a
 * checkpoint barrier, so this is broadcast state.
 */
final class ReplayMarks {
  /** A replay that was cut short is forgotten after this long. */
  private static final long KEPT_MILLIS = Duration.ofDays(1).toMillis();

  /** By scope: the time of the last mark, then the sequence reached in each partition. */
  private final BroadcastState<String, long[]> replays;

  ReplayMarks(StateInitializationContext context) throws Exception {
    replays =
        context
            .getOperatorStateStore()
            .getBroadcastState(
                new MapStateDescriptor<>(
                    "replay-marks",
                    Types.STRING,
                    PrimitiveArrayTypeInfo.LONG_PRIMITIVE_ARRAY_TYPE_INFO));
  }

  /**
   * Notes a mark. Gives the sequence that every partition has now reached, if that has risen; else
   * 0.
   */
  long advance(String scope, long sequence, Delivery.Progress mark, long now) throws Exception {
    long[] marks = replays.get(scope);
    if (marks == null || marks.length != 1 + mark.partitions()) {
      forgetBefore(now - KEPT_MILLIS);
      marks = new long[1 + mark.partitions()];
    }
    long before = least(marks);
    marks[0] = now;
    marks[1 + mark.partition()] = Math.max(marks[1 + mark.partition()], sequence);
    long after = least(marks);
    if (after == Delivery.LAST) {
      replays.remove(scope);
    } else {
      replays.put(scope, marks);
    }
    return after > before ? after : 0;
  }

  private static long least(long[] marks) {
    return Arrays.stream(marks, 1, marks.length).min().orElseThrow();
  }

  private void forgetBefore(long time) throws Exception {
    for (Iterator<Map.Entry<String, long[]>> all = replays.iterator(); all.hasNext(); ) {
      if (all.next().getValue()[0] < time) {
        all.remove();
      }
    }
  }
}
