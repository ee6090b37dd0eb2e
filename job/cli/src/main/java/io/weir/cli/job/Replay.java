package io.weir.cli.job;

import io.weir.flink.wire.Delivery;
import io.weir.rules.input.InputProblem;
import io.weir.rules.input.Inputs;
import io.weir.rules.input.PayloadReader;
import io.weir.rules.input.ReadOptions;
import io.weir.rules.model.Payload;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * Reads inputs and sends their payloads on. Each capture gets a scope of its own, so that its flows
 * meet neither live ones nor those of another replay, and numbers its records, so that the job can
 * apply thresholds in the capture's order.
 */
final class Replay {
  private static final long MARK_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

  private final Outlet outlet;
  private final ReadOptions options;
  private final double speed;
  private final Consumer<InputProblem> problems;
  private final java.util.function.LongConsumer progress;

  private long records;
  private long bytes;
  private long bytesOfEarlierInputs;
  private String scope = "";
  private long sequence;
  private long marked;
  private long markedNanos;

  /** The last argument hears how many stored bytes have been read. */
  Replay(
      Outlet outlet,
      ReadOptions options,
      double speed,
      Consumer<InputProblem> problems,
      java.util.function.LongConsumer progress) {
    this.outlet = outlet;
    this.options = options;
    this.speed = speed;
    this.problems = problems;
    this.progress = progress;
  }

  void send(List<String> inputs) throws InterruptedException {
    for (String input : inputs) {
      try (PayloadReader reader = Inputs.open(input, options, problems)) {
        send(reader);
      }
    }
  }

  void send(PayloadReader reader) throws InterruptedException {
    Pace pace = new Pace(speed);
    scope = "";
    sequence = 0;
    marked = 0;
    for (Payload payload = reader.next(); payload != null; payload = reader.next()) {
      for (long wait; (wait = pace.nanosUntil(payload.timeMicros())) > 0; ) {
        outlet.idle();
        TimeUnit.NANOSECONDS.sleep(Math.min(wait, MARK_NANOS));
        markIfDue();
      }
      send(payload);
      markIfDue();
      progress.accept(bytesOfEarlierInputs + reader.bytesRead());
      if (!reader.isReady()) {
        markIfSilent(reader);
        outlet.idle();
      }
    }
    mark(Delivery.LAST);
    bytesOfEarlierInputs += reader.bytesRead();
  }

  private void send(Payload payload) throws InterruptedException {
    if (scope.isEmpty() && payload.kind() == Payload.Kind.PACKET) {
      scope = Long.toHexString(UUID.randomUUID().getLeastSignificantBits());
      markedNanos = System.nanoTime();
    }
    outlet.send(new Delivery(payload, scope, scope.isEmpty() ? 0 : ++sequence, speed, null));
    records++;
    bytes += payload.length();
  }

  /** A pipe that falls silent must not leave its last alerts waiting for a mark. */
  private void markIfSilent(PayloadReader reader) throws InterruptedException {
    while (!scope.isEmpty() && marked < sequence && !reader.isReady()) {
      Thread.sleep(1);
      markIfDue();
    }
  }

  private void markIfDue() throws InterruptedException {
    if (!scope.isEmpty() && System.nanoTime() - markedNanos >= MARK_NANOS) {
      mark(sequence);
    }
  }

  private void mark(long upTo) throws InterruptedException {
    if (!scope.isEmpty()) {
      markedNanos = System.nanoTime();
      marked = upTo;
      outlet.mark(scope, upTo);
    }
  }

  /** What has been sent, for people. */
  String summary() {
    return "%,d records, %,d bytes".formatted(records, bytes);
  }
}
