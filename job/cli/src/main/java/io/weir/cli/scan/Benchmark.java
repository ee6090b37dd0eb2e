package io.weir.cli.scan;

import io.weir.rules.FlowInspector;
import io.weir.rules.FlowState;
import io.weir.rules.RuleSet;
import io.weir.rules.model.Payload;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;

/**
 * Times the production inspector on one thread, on payloads held in memory. A pass opens, feeds in
 * order and ends every flow; it finds every match, and counts instead of describing them.
 */
public final class Benchmark {
  private final Payload[] payloads;

  /** Each payload's flow, looked up before any pass. */
  private final FlowState[] states;

  private final long bytes;

  /**
   * The figures of a run.
   *
   * @param megabytesPerSecond of the best pass, in millions of bytes
   * @param matches of one pass
   * @param flowStateBytes the mean size of a flow's stored state just before its end
   * @param cacheBytes what the scanner has cached, where it ran alone
   */
  public record Result(
      double megabytesPerSecond,
      long matches,
      double flowStateBytes,
      long bytes,
      int passes,
      OptionalLong cacheBytes) {}

  /** Every flow among the payloads must end. */
  public Benchmark(List<Payload> input) {
    payloads = input.toArray(new Payload[0]);
    Map<String, FlowState> byFlow = new HashMap<>();
    states =
        input.stream()
            .map(payload -> byFlow.computeIfAbsent(payload.flow(), flow -> new FlowState()))
            .toArray(FlowState[]::new);
    bytes = input.stream().mapToLong(Payload::length).sum();
  }

  /** Runs passes for at least this long; see {@link Passes#time}. */
  public Result run(RuleSet rules, Duration least) {
    FlowInspector inspector = FlowInspector.counting(rules);
    Passes passes = Passes.time(() -> pass(inspector), least);
    long matches = inspector.matches() / passes.count();
    return new Result(
        passes.megabytesPerSecond(bytes),
        matches,
        meanStateBytes(inspector),
        bytes,
        passes.count(),
        OptionalLong.empty());
  }

  private void pass(FlowInspector inspector) {
    for (int i = 0; i < payloads.length; i++) {
      inspector.add(states[i], payloads[i]);
    }
    inspector.flush();
  }

  private double meanStateBytes(FlowInspector inspector) {
    long total = 0;
    long flows = 0;
    for (int i = 0; i < payloads.length; i++) {
      if (payloads[i].endOfFlow() && states[i].isOpen()) {
        total += states[i].toBytes().length;
        flows++;
      }
      inspector.inspect(states[i], payloads[i]);
    }
    return flows == 0 ? 0 : (double) total / flows;
  }
}
