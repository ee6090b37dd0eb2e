package io.weir.flink.inspect;

import static io.weir.flink.control.ScriptedRules.pack;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.weir.flink.control.RuleBroadcast;
import io.weir.flink.control.ScriptedRules;
import io.weir.flink.runtime.JobOptions;
import io.weir.flink.runtime.Keyed;
import io.weir.flink.wire.AlertFormat;
import io.weir.flink.wire.Delivery;
import io.weir.flink.wire.PayloadAvro;
import io.weir.rules.RuleChange;
import io.weir.rules.model.Origin;
import io.weir.rules.model.Payload;
import java.util.List;
import java.util.stream.Stream;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.runtime.state.VoidNamespace;
import org.apache.flink.runtime.state.hashmap.HashMapStateBackend;
import org.apache.flink.state.rocksdb.EmbeddedRocksDBStateBackend;
import org.apache.flink.streaming.util.KeyedTwoInputStreamOperatorTestHarness;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InspectOperatorTest {
  private static final long IDLE = new JobOptions().idleTimeout.toMillis();

  private ScriptedRules rules = new ScriptedRules();
  private KeyedTwoInputStreamOperatorTestHarness<String, Envelope, RuleBroadcast, Keyed> harness;
  private InspectOperator operator;
  private long offset;

  private void open(String backend, OperatorSubtaskState state) throws Exception {
    operator = new InspectOperator(new JobOptions());
    harness =
        new KeyedTwoInputStreamOperatorTestHarness<>(operator, Envelope::key, null, Types.STRING);
    harness.setStateBackend(
        backend.equals("heap") ? new HashMapStateBackend() : new EmbeddedRocksDBStateBackend());
    harness.setup(Keyed.TYPE.createSerializer(null));
    if (state != null) {
      harness.initializeState(state);
    }
    harness.open();
  }

  private void start(String backend, String... lines) throws Exception {
    open(backend, null);
    broadcast(rules.start(pack("a", lines)));
  }

  private void restart(String backend) throws Exception {
    harness.prepareSnapshotPreBarrier(1);
    OperatorSubtaskState state = harness.snapshot(1, 1);
    harness.close();
    open(backend, state);
  }

  @AfterEach
  void close() throws Exception {
    harness.close();
  }

  private void broadcast(List<RuleBroadcast> broadcasts) throws Exception {
    for (RuleBroadcast broadcast : broadcasts) {
      harness.processElement2(broadcast, 0);
    }
  }

  private void send(Payload payload) throws Exception {
    harness.processElement1(
        new Envelope(payload.flow(), "t", 0, offset++, PayloadAvro.write(Delivery.of(payload))), 0);
  }

  private void send(String flow, String text) throws Exception {
    send(Payload.stream(flow, 0, text.getBytes(UTF_8), Origin.UNKNOWN));
  }

  private void pass(long millis) throws Exception {
    harness.setProcessingTime(harness.getProcessingTime() + millis);
  }

  private List<String> alerts() throws Exception {
    pass(InspectOperator.BATCH_MILLIS);
    return harness.extractOutputValues().stream()
        .map(keyed -> AlertFormat.read(keyed.value()))
        .map(
            alert ->
                "%s %s@%d v%d"
                    .formatted(
                        alert.flow(),
                        alert.signature().rule(),
                        alert.match().end(),
                        alert.rulesVersion()))
        .toList();
  }

  private List<Object> storedFlows() {
    try (Stream<Object> keys =
        operator.getKeyedStateBackend().getKeys("flows", VoidNamespace.INSTANCE)) {
      return keys.toList();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"heap", "rocksdb"})
  void matchSplitOverRecordsAndBatchesIsFoundInItsOwnFlow(String backend) throws Exception {
    start(backend, "1:/attack/");
    send("x", "a");
    send("y", "ack");
    send("x", "t");
    pass(InspectOperator.BATCH_MILLIS);
    send("x", "t");
    pass(InspectOperator.BATCH_MILLIS);
    send("x", "ack");
    assertThat(alerts()).containsExactly("x 1@6 v1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"heap", "rocksdb"})
  void matchSplitOverARestartIsFound(String backend) throws Exception {
    start(backend, "1:/att.*ack/");
    send("x", "att");
    restart(backend);
    send("x", "ack");
    assertThat(alerts()).containsExactly("x 1@6 v1");
  }

  @Test
  void flowsBeyondThoseKeptAsObjectsArePackedAndStillFinishTheirMatches() throws Exception {
    start("heap", "1:/passwd/");
    int flows = FlowTable.MOST_UNPACKED + 300;
    for (String piece : List.of("pa", "ss", "wd")) {
      for (int flow = 0; flow < flows; flow++) {
        send("f" + flow, piece);
      }
    }

    assertThat(alerts()).hasSize(flows).allMatch(alert -> alert.endsWith(" 1@6 v1"));
    pass(2 * IDLE);
    assertThat(storedFlows()).isEmpty();
  }

  @Test
  void checkpointInProgressDoesNotSeeLaterPayloads() throws Exception {
    start("heap", "1:/attack/");
    send("x", "att");
    harness.prepareSnapshotPreBarrier(1);
    var pending =
        operator.snapshotState(
            1,
            1,
            org.apache.flink.runtime.checkpoint.CheckpointOptions
                .forCheckpointWithDefaultLocation(),
            new org.apache.flink.runtime.state.memory.MemCheckpointStreamFactory(1 << 22));
    send("x", "ack");
    assertThat(alerts()).containsExactly("x 1@6 v1");
    OperatorSubtaskState state =
        org.apache.flink.streaming.api.operators.OperatorSnapshotFinalizer.create(pending)
            .getJobManagerOwnedState();
    harness.close();

    open("heap", state);
    send("x", "ack");

    assertThat(alerts()).containsExactly("x 1@6 v1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"heap", "rocksdb"})
  void unchangedRuleFindsAMatchAcrossManyUpdates(String backend) throws Exception {
    start(backend, "1:/att.*ack/", "2:/att.*end/");
    send("x", "att");
    for (int i = 0; i < 12; i++) {
      broadcast(rules.apply(pack("p" + i, "n" + i + ":/new" + i + ";/")));
    }
    broadcast(rules.apply(new RuleChange.Disable(List.of("2"))));
    restart(backend);
    send("x", "ack end new3;");
    assertThat(alerts()).containsExactlyInAnyOrder("x 1@6 v14", "x n3@16 v14");
  }

  @ParameterizedTest
  @ValueSource(strings = {"heap", "rocksdb"})
  void endMarkerSettlesDollarAndFreesTheState(String backend) throws Exception {
    start(backend, "1:/bye$/");
    send("x", "bye");
    assertThat(alerts()).isEmpty();
    assertThat(storedFlows()).containsExactly("x");

    send(Payload.end("x", 0, Origin.UNKNOWN));

    assertThat(alerts()).containsExactly("x 1@3 v1");
    assertThat(storedFlows()).isEmpty();
    assertThat(harness.numProcessingTimeTimers()).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"heap", "rocksdb"})
  void idleFlowEndsAndABusyOneLives(String backend) throws Exception {
    start(backend, "1:/bye$/");
    send("idle", "bye");
    send("busy", "b");
    pass(IDLE / 2);
    send("busy", "ye");
    pass(IDLE / 2 + 1);
    assertThat(alerts()).containsExactly("idle 1@3 v1");

    pass(IDLE / 2);

    assertThat(alerts()).containsExactly("idle 1@3 v1", "busy 1@3 v1");
    assertThat(storedFlows()).isEmpty();
  }

  @Test
  void timeThatTheJobWasDownEndsNoFlow() throws Exception {
    start("heap", "1:/attack/");
    send("x", "att");
    restart("heap");
    pass(10 * IDLE);
    rules = rules.restarted();
    broadcast(rules.start());
    pass(IDLE - 1);
    send("x", "ack");
    assertThat(alerts()).containsExactly("x 1@6 v1");
  }

  @Test
  void standaloneRecordsKeepNoState() throws Exception {
    start("heap", "1:/^attack$/");
    for (String line : List.of("att", "ack", "attack")) {
      send(Payload.record("host", 0, line.getBytes(UTF_8), Origin.UNKNOWN));
    }
    assertThat(alerts()).containsExactly("host 1@6 v1");
    assertThat(storedFlows()).isEmpty();
  }
}
