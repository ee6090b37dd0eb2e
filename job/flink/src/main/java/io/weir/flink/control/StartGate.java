package io.weir.flink.control;

import java.io.IOException;
import java.time.Duration;
import org.apache.flink.api.common.functions.AggregateFunction;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.streaming.api.operators.StreamingRuntimeContext;

/**
 * Holds payloads back, at every start and restart, until each subtask has the rules that the
 * control topic held. Payloads would otherwise overtake the first broadcast, or be scanned again
 * after a failure under rules older than those their sender saw confirmed.
 *
 * <p>The sources wait while their tasks initialise, when Flink triggers no checkpoint, so nothing
 * is buffered and no barrier is stuck. The signal is a counter in the job manager, which {@link
 * StatusOperator} keeps raising once the rules are in place. A value left by an earlier attempt
 * does not move, and so opens nothing.
 */
public final class StartGate {
  static final Duration BEAT = Duration.ofMillis(200);
  private static final String COUNTER = "weir-rules-in-place";
  private static final Duration LOOK = Duration.ofMillis(50);

  private StartGate() {}

  /** Returns once the rules are in place. */
  public static void await(RuntimeContext context) throws IOException, InterruptedException {
    long first = add(context, 0);
    while (add(context, 0) == first) {
      Thread.sleep(LOOK.toMillis());
    }
  }

  static long add(RuntimeContext context, long amount) throws IOException {
    return ((StreamingRuntimeContext) context)
        .getGlobalAggregateManager()
        .updateGlobalAggregate(COUNTER, amount, new Sum());
  }

  private static final class Sum implements AggregateFunction<Long, Long, Long> {
    private static final long serialVersionUID = 1L;

    @Override
    public Long createAccumulator() {
      return 0L;
    }

    @Override
    public Long add(Long amount, Long sum) {
      return sum + amount;
    }

    @Override
    public Long getResult(Long sum) {
      return sum;
    }

    @Override
    public Long merge(Long one, Long other) {
      return one + other;
    }
  }
}
