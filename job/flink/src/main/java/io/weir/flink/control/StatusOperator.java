package io.weir.flink.control;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.weir.flink.runtime.Keyed;
import io.weir.flink.wire.Contract;
import io.weir.schemas.RuleStatus;
import java.io.IOException;
import java.util.HashMap;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Publishes a status once every subtask has acted on its broadcast, so that what a sender hears is
 * true of the next payload it sends. It needs no state: a broadcast's receipts all lie on one side
 * of a checkpoint barrier.
 */
public final class StatusOperator extends AbstractStreamOperator<Keyed>
    implements OneInputStreamOperator<Receipt, Keyed> {
  private static final long serialVersionUID = 1L;
  private static final Logger STATUS_LOG = LoggerFactory.getLogger(StatusOperator.class);

  private final HashMap<Long, Integer> counts = new HashMap<>();
  private boolean ready;

  @Override
  public void processElement(StreamRecord<Receipt> element) {
    Receipt receipt = element.getValue();
    if (counts.merge(receipt.number(), 1, Integer::sum) < receipt.subtasks()) {
      return;
    }
    counts.remove(receipt.number());
    if (receipt.status().length > 0) {
      RuleStatus status = Contract.STATUS.read(receipt.status());
      STATUS_LOG.info("{}", StatusText.of(status));
      output.collect(
          new StreamRecord<>(new Keyed(status.getUpdateId().getBytes(UTF_8), receipt.status())));
    }
    if (receipt.ready() && !ready) {
      ready = true;
      beat();
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Flink cancels the timer when the task ends.
  private void beat() {
    try {
      StartGate.add(getRuntimeContext(), 1);
    } catch (IOException e) {
      STATUS_LOG.debug("the job manager did not answer", e);
    }
    long next = getProcessingTimeService().getCurrentProcessingTime() + StartGate.BEAT.toMillis();
    getProcessingTimeService().registerTimer(next, time -> beat());
  }
}
