package io.weir.flink.inspect;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.weir.flink.runtime.JobOptions;
import io.weir.flink.runtime.Keyed;
import io.weir.flink.wire.Delivery;
import io.weir.rules.threshold.Threshold;
import java.time.Duration;
import java.util.List;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.runtime.state.hashmap.HashMapStateBackend;
import org.apache.flink.state.rocksdb.EmbeddedRocksDBStateBackend;
import org.apache.flink.streaming.util.KeyedOneInputStreamOperatorTestHarness;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ThresholdOperatorTest {
  private static final Threshold ONE_A_MINUTE =
      new Threshold("rule", Threshold.Type.LIMIT, 1, 60, 0);
  private static final long KEEP = Duration.ofHours(1).toMillis();

  private KeyedOneInputStreamOperatorTestHarness<String, Tracked, Keyed> harness;
  private ThresholdOperator operator;

  private void open(String backend, OperatorSubtaskState state) throws Exception {
    operator = new ThresholdOperator(new JobOptions());
    harness = new KeyedOneInputStreamOperatorTestHarness<>(operator, Tracked::key, Types.STRING);
    harness.setStateBackend(
        backend.equals("heap") ? new HashMapStateBackend() : new EmbeddedRocksDBStateBackend());
    harness.setup(Keyed.TYPE.createSerializer(null));
    if (state != null) {
      harness.initializeState(state);
    }
    harness.open();
  }

  @AfterEach
  void close() throws Exception {
    harness.close();
  }

  private void match(String scope, long sequence, int second) throws Exception {
    byte[] name = (scope + second).getBytes(UTF_8);
    harness.processElement(
        new Tracked.Candidate(
            scope, sequence, second * 1_000_000L, KEEP, ONE_A_MINUTE, new Keyed(name, name)),
        0);
  }

  private void reach(String scope, int subtask, long sequence) throws Exception {
    for (String key : SpreadKeys.of(operator.getRuntimeContext())) {
      harness.processElement(new Tracked.Reached(key, scope, sequence, subtask, 2), 0);
    }
  }

  private List<String> alerts() {
    return harness.extractOutputValues().stream()
        .map(alert -> new String(alert.value(), UTF_8))
        .toList();
  }

  @Test
  void replayCountsInCaptureOrderOnceEverySubtaskHasPassed() throws Exception {
    open("heap", null);
    match("r", 3, 70);
    match("r", 2, 30);
    reach("r", 0, 5);
    match("r", 1, 0);
    assertThat(alerts()).isEmpty();

    reach("r", 1, 2);
    assertThat(alerts()).containsExactly("r0");
    reach("r", 1, 5);
    assertThat(alerts()).containsExactly("r0", "r70");
  }

  @Test
  void replayNeitherHoldsUpNorCountsAgainstLiveTraffic() throws Exception {
    open("heap", null);
    match("r", 1, 0);
    match("", 0, 1);
    match("", 0, 2);
    assertThat(alerts()).containsExactly("1");
    reach("r", 0, Delivery.LAST);
    reach("r", 1, Delivery.LAST);
    assertThat(alerts()).containsExactly("1", "r0");
  }

  @ParameterizedTest
  @ValueSource(strings = {"heap", "rocksdb"})
  void windowsAndHeldAlertsSurviveARestart(String backend) throws Exception {
    open(backend, null);
    match("", 0, 1);
    match("r", 2, 30);
    OperatorSubtaskState state = harness.snapshot(1, 1);
    harness.close();
    open(backend, state);

    match("", 0, 2);
    reach("r", 0, Delivery.LAST);
    reach("r", 1, Delivery.LAST);

    assertThat(alerts()).containsExactly("r30");
  }

  @Test
  void replayThatWasCutShortLosesNoAlertAndLeavesNoState() throws Exception {
    open("heap", null);
    match("r", 1, 0);
    harness.setProcessingTime(new JobOptions().idleTimeout.toMillis() + 1);
    assertThat(alerts()).containsExactly("r0");

    harness.setProcessingTime(2 * KEEP);
    assertThat(harness.numKeyedStateEntries()).isZero();
  }
}
