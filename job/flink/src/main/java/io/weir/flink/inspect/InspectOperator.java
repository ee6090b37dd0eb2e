package io.weir.flink.inspect;

import static java.util.Objects.requireNonNull;

import io.weir.flink.control.Receipt;
import io.weir.flink.control.RuleBroadcast;
import io.weir.flink.runtime.JobMetrics;
import io.weir.flink.runtime.JobOptions;
import io.weir.flink.runtime.Keyed;
import io.weir.flink.wire.Delivery;
import io.weir.rules.FlowInspector;
import io.weir.rules.FlowState;
import io.weir.rules.RuleSet;
import io.weir.rules.model.Payload;
import java.io.IOException;
import java.util.List;
import org.apache.flink.api.common.TaskInfo;
import org.apache.flink.metrics.Counter;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.runtime.state.VoidNamespace;
import org.apache.flink.runtime.state.VoidNamespaceSerializer;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.BoundedMultiInput;
import org.apache.flink.streaming.api.operators.InternalTimer;
import org.apache.flink.streaming.api.operators.Triggerable;
import org.apache.flink.streaming.api.operators.TwoInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.util.OutputTag;
import org.jspecify.annotations.Nullable;

/**
 * Inspects payloads with the broadcast rules. Payloads of different flows are gathered into a
 * batch, so that the scanner can step several at once. A batch is scanned when it is full, a few
 * milliseconds old, or about to meet a checkpoint barrier, a timer or new rules.
 */
@SuppressWarnings("NullAway.Init") // Flink initialises an operator in open().
public final class InspectOperator extends AbstractStreamOperator<Keyed>
    implements TwoInputStreamOperator<Envelope, RuleBroadcast, Keyed>,
        Triggerable<String, VoidNamespace>,
        BoundedMultiInput {

  /** One for each broadcast, once it has been acted on. */
  public static final OutputTag<Receipt> RECEIPTS = new OutputTag<>("receipts", Receipt.TYPE);

  /** Alerts that are subject to a threshold, and the marks that put them in order. */
  public static final OutputTag<Tracked> TRACKED = new OutputTag<>("tracked", Tracked.TYPE);

  static final long BATCH_MILLIS = 5;
  private static final long serialVersionUID = 1L;
  private static final int BATCH_PAYLOADS = 128;
  private static final int BATCH_BYTES = 128 << 10;
  private static final int PAYLOAD_INPUT = 1;

  private final JobOptions options;

  private transient BroadcastRules rules;
  private transient FlowTable flows;
  private transient ReplayMarks marks;
  private transient List<String> spread;
  private transient String ownKey;
  private transient AlertOutput sink;
  private transient @Nullable FlowInspector inspector;
  private transient Counter payloads;
  private transient Counter bytes;
  private transient Counter timedOut;

  private int batchPayloads;
  private long batchBytes;
  private long batchStart;
  private boolean flushScheduled;

  /** Time that the job was down or waiting for rules is not time that a flow was idle. */
  private long scanningSince = -1;

  /** An operator for the given options. */
  public InspectOperator(JobOptions options) {
    this.options = options;
  }

  @Override
  public void initializeState(StateInitializationContext context) throws Exception {
    rules = new BroadcastRules(context);
    marks = new ReplayMarks(context);
  }

  @Override
  public void open() throws Exception {
    super.open();
    flows =
        new FlowTable(
            getKeyedStateBackend(),
            getInternalTimerService("idle", VoidNamespaceSerializer.INSTANCE, this));
    JobMetrics job = new JobMetrics(getMetricGroup());
    payloads = job.payloads();
    bytes = job.bytes();
    timedOut = job.flowsTimedOut();
    job.openFlows(flows::size);
    job.rulesVersion(rules::version);
    job.automatonBytes(rules::bytes);
    sink = new AlertOutput(output, options, job);
    spread = SpreadKeys.of(getRuntimeContext());
    ownKey = SpreadKeys.own(getRuntimeContext());
    switchRules();
  }

  @Override
  public void processElement1(StreamRecord<Envelope> element) throws Exception {
    Envelope envelope = element.getValue();
    Delivery delivery = envelope.open();
    if (delivery.progress() != null) {
      if (envelope.key().equals(ownKey)) {
        forward(delivery, delivery.progress());
      }
      return;
    }
    if (batchPayloads == 0) {
      startBatch();
    }
    sink.expect(delivery);
    Payload payload = delivery.payload();
    if (payload.kind() == Payload.Kind.RECORD) {
      inspector().add(payload);
    } else {
      inspector()
          .add(
              flows.touch(
                  envelope.key(),
                  batchStart + delivery.processingMillis(options.idleTimeout.toMillis())),
              payload);
    }
    batchBytes += payload.length();
    if (++batchPayloads == BATCH_PAYLOADS || batchBytes >= BATCH_BYTES) {
      flush();
    }
  }

  /**
   * Passes a replay's mark on, behind the alerts that came before it, once every partition has it.
   */
  private void forward(Delivery mark, Delivery.Progress progress) throws Exception {
    long reached = marks.advance(mark.scope(), mark.sequence(), progress, now());
    if (reached > 0) {
      flush();
      TaskInfo task = getRuntimeContext().getTaskInfo();
      for (String key : spread) {
        sink.send(
            new Tracked.Reached(
                key,
                mark.scope(),
                reached,
                task.getIndexOfThisSubtask(),
                task.getNumberOfParallelSubtasks()));
      }
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Flink cancels the timer when the task ends.
  private void startBatch() {
    batchStart = now();
    if (!flushScheduled) {
      flushScheduled = true;
      getProcessingTimeService()
          .registerTimer(
              batchStart + BATCH_MILLIS,
              time -> {
                flushScheduled = false;
                flush();
              });
    }
  }

  private void flush() throws IOException {
    if (batchPayloads > 0) {
      inspector().flush();
      sink.endBatch();
      flows.settle();
      payloads.inc(batchPayloads);
      bytes.inc(batchBytes);
      batchPayloads = 0;
      batchBytes = 0;
    }
  }

  @Override
  public void processElement2(StreamRecord<RuleBroadcast> element) throws Exception {
    RuleBroadcast broadcast = element.getValue();
    if (broadcast.manifest().length > 0) {
      flush();
      rules.store(broadcast);
      switchRules();
    }
    if (broadcast.ready() && scanningSince < 0) {
      scanningSince = now();
    }
    int subtasks = getRuntimeContext().getTaskInfo().getNumberOfParallelSubtasks();
    output.collect(
        RECEIPTS,
        new StreamRecord<>(
            new Receipt(broadcast.number(), subtasks, broadcast.ready(), broadcast.status())));
  }

  private void switchRules() throws Exception {
    RuleSet current = rules.load();
    inspector = current == null ? null : new FlowInspector(current, options.inspectOptions(), sink);
  }

  private FlowInspector inspector() {
    return requireNonNull(inspector, "a payload passed the start gate before the rules");
  }

  @Override
  public void onProcessingTime(InternalTimer<String, VoidNamespace> timer) throws IOException {
    flush();
    long now = now();
    long notBefore = (scanningSince < 0 ? now : scanningSince) + options.idleTimeout.toMillis();
    if (end(timer.getKey(), flows.expire(timer.getKey(), now, notBefore))) {
      timedOut.inc();
    }
  }

  private boolean end(String key, @Nullable FlowState state) {
    if (state != null) {
      int cut = key.indexOf('\0');
      sink.within(
          key.substring(0, Math.max(cut, 0)), () -> inspector().end(state, key.substring(cut + 1)));
    }
    return state != null;
  }

  @Override
  public void onEventTime(InternalTimer<String, VoidNamespace> timer) {}

  @Override
  public void prepareSnapshotPreBarrier(long checkpoint) throws IOException {
    flush();
  }

  /** The input ends in a bounded job, or when a job is drained for good; so do its flows. */
  @Override
  public void endInput(int input) throws IOException {
    if (input == PAYLOAD_INPUT) {
      flush();
      for (String key : flows.keys()) {
        end(key, flows.expire(key, Long.MAX_VALUE, 0));
      }
    }
  }

  private long now() {
    return getProcessingTimeService().getCurrentProcessingTime();
  }
}
