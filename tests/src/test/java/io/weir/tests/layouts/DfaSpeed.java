package io.weir.tests.layouts;

import io.weir.cli.options.InputProblems;
import io.weir.cli.scan.BenchCommand;
import io.weir.engine.Blueprints;
import io.weir.engine.dfa.Dfa;
import io.weir.engine.dfa.Transitions;
import io.weir.engine.plan.Blueprint;
import io.weir.engine.plan.LayoutChoice;
import io.weir.rules.input.ReadOptions;
import io.weir.rules.model.Payload;
import java.nio.file.Path;
import java.util.List;

/**
 * The speed of a layout with nothing around it, measured as the papers do: one stream, one DFA at a
 * time. Every payload goes through one of the DFA groups that read every byte, each in turn.
 */
public final class DfaSpeed {
  private static final long NANOS = 3_000_000_000L;

  private DfaSpeed() {}

  /** Takes a layout, a rule file and an input, and prints one JSON object. */
  public static void main(String[] args) {
    Blueprint blueprint = Blueprints.of(Path.of(args[1]));
    Transitions transitions =
        new LayoutChoice(blueprint, args[0], Long.MAX_VALUE)
            .fastest()
            .orElseThrow()
            .program()
            .transitions();
    List<byte[]> payloads =
        BenchCommand.read(List.of(args[2]), ReadOptions.DEFAULTS, new InputProblems()).stream()
            .map(Payload::bytes)
            .toList();
    long best = Long.MAX_VALUE;
    long checksum = 0;
    for (long started = System.nanoTime(); System.nanoTime() - started < NANOS; ) {
      long before = System.nanoTime();
      checksum = pass(blueprint, transitions, payloads);
      best = Math.min(best, System.nanoTime() - before);
    }
    long bytes = payloads.stream().mapToLong(payload -> payload.length).sum();
    System.out.println("{\"mb_per_s\":" + 1e3 * bytes / best + ",\"matches\":" + checksum + "}");
  }

  /** Gives the sum of the states in which the runs stop, which every layout must agree on. */
  private static long pass(Blueprint blueprint, Transitions transitions, List<byte[]> payloads) {
    long sum = 0;
    for (int i = 0; i < payloads.size(); i++) {
      int number = blueprint.dfas().size() - 1 - i % blueprint.wiring().groups();
      Dfa dfa = blueprint.dfas().get(number);
      byte[] data = payloads.get(i);
      int state = dfa.initial();
      for (int at = 0; at < data.length; sum += state) {
        long stop = transitions.run(number, state, data, at, data.length, dfa.firstReporting());
        at = Transitions.position(stop);
        state = Transitions.state(stop);
      }
    }
    return sum;
  }
}
