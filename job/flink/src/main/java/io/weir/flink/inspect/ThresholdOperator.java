package io.weir.flink.inspect;

import io.weir.flink.runtime.JobMetrics;
import io.weir.flink.runtime.JobOptions;
import io.weir.flink.runtime.Keyed;
import io.weir.flink.wire.Delivery;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.typeinfo.PrimitiveArrayTypeInfo;
import org.apache.flink.metrics.Counter;
import org.apache.flink.runtime.state.VoidNamespace;
import org.apache.flink.runtime.state.VoidNamespaceSerializer;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.BoundedOneInput;
import org.apache.flink.streaming.api.operators.InternalTimer;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.operators.Triggerable;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;

/**
 * Applies thresholds, which count matches across flows and so across subtasks. Windows follow
 * packet time. Live candidates count as they arrive. Those of a replay are held until every
 * inspecting subtask has passed them, and then count in the capture's order; so a replay gives the
 * same alerts at any speed and parallelism, with no watermark to disturb live traffic.
 */
@SuppressWarnings("NullAway.Init") // Flink initialises an operator in open().
public final class ThresholdOperator extends AbstractStreamOperator<Keyed>
    implements OneInputStreamOperator<Tracked, Keyed>,
        Triggerable<String, VoidNamespace>,
        BoundedOneInput {
  private static final long serialVersionUID = 1L;
  private static final String HELD = "held";
  private static final long LOOK_MILLIS = 1000;

  /**
   * Needs no checkpoint: at a barrier every subtask has reached the same mark, and it has been
   * acted on.
   */
  private static final class Replay {
    final Set<String> holding = new LinkedHashSet<>();
    final Map<Integer, Long> reached = new HashMap<>();
    long released;
    long heard;
  }

  private final long patienceMillis;

  private transient Map<String, Replay> replays;
  private transient ListState<byte[]> held;
  private transient ThresholdWindows windows;
  private transient Counter suppressed;
  private transient String ownKey;
  private long openedAt;

  /** A replay that is silent for the idle timeout is taken to have been cut short. */
  public ThresholdOperator(JobOptions options) {
    patienceMillis = options.idleTimeout.toMillis();
  }

  @Override
  public void open() throws Exception {
    super.open();
    openedAt = now();
    ownKey = SpreadKeys.own(getRuntimeContext());
    suppressed = new JobMetrics(getMetricGroup()).alertsSuppressed();
    windows =
        new ThresholdWindows(
            getRuntimeContext(),
            getInternalTimerService("windows", VoidNamespaceSerializer.INSTANCE, this));
    held =
        getRuntimeContext()
            .getListState(
                new ListStateDescriptor<>(
                    HELD, PrimitiveArrayTypeInfo.BYTE_PRIMITIVE_ARRAY_TYPE_INFO));
    replays = new HashMap<>();
    try (Stream<String> keys =
        this.<String>getKeyedStateBackend().getKeys(HELD, VoidNamespace.INSTANCE)) {
      keys.forEach(key -> heardOf(key.substring(0, key.indexOf('\0'))).holding.add(key));
    }
    releaseSilentReplays();
  }

  @Override
  public void processElement(StreamRecord<Tracked> element) throws Exception {
    if (element.getValue() instanceof Tracked.Candidate candidate) {
      if (candidate.sequence() == 0) {
        count(candidate);
      } else {
        heardOf(candidate.scope()).holding.add(candidate.key());
        held.add(candidate.toBytes());
      }
    } else if (element.getValue() instanceof Tracked.Reached mark && mark.key().equals(ownKey)) {
      Replay replay = heardOf(mark.scope());
      replay.reached.put(mark.subtask(), mark.sequence());
      long least =
          replay.reached.size() < mark.subtasks() ? 0 : Collections.min(replay.reached.values());
      if (least > replay.released) {
        release(mark.scope(), replay, least);
      }
    }
  }

  private Replay heardOf(String scope) {
    Replay replay = replays.computeIfAbsent(scope, unknown -> new Replay());
    replay.heard = now();
    return replay;
  }

  private void release(String scope, Replay replay, long upTo) throws Exception {
    replay.released = upTo;
    for (String key : List.copyOf(replay.holding)) {
      setCurrentKey(key);
      List<Tracked.Candidate> due = new ArrayList<>();
      List<byte[]> rest = new ArrayList<>();
      for (byte[] bytes : held.get()) {
        Tracked.Candidate candidate = Tracked.Candidate.fromBytes(bytes);
        if (candidate.sequence() <= upTo) {
          due.add(candidate);
        } else {
          rest.add(bytes);
        }
      }
      due.sort(Comparator.comparingLong(Tracked.Candidate::sequence));
      for (Tracked.Candidate candidate : due) {
        count(candidate);
      }
      held.update(rest);
      if (rest.isEmpty()) {
        replay.holding.remove(key);
      }
    }
    if (upTo == Delivery.LAST) {
      replays.remove(scope);
    }
  }

  private void count(Tracked.Candidate candidate) throws IOException {
    if (windows.admit(candidate, now())) {
      output.collect(new StreamRecord<>(candidate.alert()));
    } else {
      suppressed.inc();
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Flink cancels the timer when the task ends.
  private void releaseSilentReplays() throws Exception {
    releaseHeardBefore(now() - patienceMillis);
    getProcessingTimeService().registerTimer(now() + LOOK_MILLIS, time -> releaseSilentReplays());
  }

  private void releaseHeardBefore(long time) throws Exception {
    for (Map.Entry<String, Replay> replay : Map.copyOf(replays).entrySet()) {
      if (replay.getValue().heard < time) {
        release(replay.getKey(), replay.getValue(), Delivery.LAST);
      }
    }
  }

  @Override
  public void onProcessingTime(InternalTimer<String, VoidNamespace> timer) throws IOException {
    windows.expire(now(), openedAt + patienceMillis);
  }

  @Override
  public void onEventTime(InternalTimer<String, VoidNamespace> timer) {}

  @Override
  public void endInput() throws Exception {
    releaseHeardBefore(Long.MAX_VALUE);
  }

  private long now() {
    return getProcessingTimeService().getCurrentProcessingTime();
  }
}
