package io.weir.flink.inspect;

import io.weir.rules.threshold.ThresholdState;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeinfo.PrimitiveArrayTypeInfo;
import org.apache.flink.runtime.state.VoidNamespace;
import org.apache.flink.streaming.api.operators.InternalTimerService;

/** The open window of each threshold key, in keyed state, with a timer that frees it. */
final class ThresholdWindows {
  private static final int HEAD = Long.BYTES;

  /** When the window may be forgotten, then the window, which has a version. */
  private final ValueState<byte[]> windows;

  private final InternalTimerService<VoidNamespace> timers;

  ThresholdWindows(RuntimeContext context, InternalTimerService<VoidNamespace> timers) {
    this.windows =
        context.getState(
            new ValueStateDescriptor<>(
                "windows", PrimitiveArrayTypeInfo.BYTE_PRIMITIVE_ARRAY_TYPE_INFO));
    this.timers = timers;
  }

  /** Counts a candidate of the current key, and says whether it alerts. */
  boolean admit(Tracked.Candidate candidate, long now) throws IOException {
    byte[] stored = windows.value();
    long deadline = now + candidate.keepMillis();
    ThresholdState window =
        stored == null
            ? new ThresholdState()
            : ThresholdState.fromBytes(Arrays.copyOfRange(stored, HEAD, stored.length));
    boolean admitted = window.admit(candidate.threshold(), candidate.timeMicros());
    if (stored == null) {
      timers.registerProcessingTimeTimer(VoidNamespace.INSTANCE, deadline);
    }
    byte[] bytes = window.toBytes();
    windows.update(ByteBuffer.allocate(HEAD + bytes.length).putLong(deadline).put(bytes).array());
    return admitted;
  }

  /** Handles the current key's timer: frees the window, or sets the timer again. */
  void expire(long now, long notBefore) throws IOException {
    byte[] stored = windows.value();
    long due = stored == null ? now : Math.max(ByteBuffer.wrap(stored).getLong(), notBefore);
    if (due > now) {
      timers.registerProcessingTimeTimer(VoidNamespace.INSTANCE, due);
    } else {
      windows.clear();
    }
  }
}
