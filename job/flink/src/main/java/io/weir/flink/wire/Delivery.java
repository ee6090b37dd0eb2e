package io.weir.flink.wire;

import io.weir.rules.model.Origin;
import io.weir.rules.model.Payload;
import org.jspecify.annotations.Nullable;

/**
 * A payload with what only the job needs to know about it.
 *
 * @param scope keeps the flows of a replayed capture apart from all others; empty for live traffic
 * @param sequence the record's number in its replay, from 1; 0 outside a replayed capture
 * @param speed capture seconds per second; 0 at full speed
 * @param progress set on a replay's progress marks, whose payload is empty
 */
public record Delivery(
    Payload payload, String scope, long sequence, double speed, @Nullable Progress progress) {

  /** The sequence of the mark that ends a replay. */
  public static final long LAST = Long.MAX_VALUE;

  private static final double SLOWEST = 1e-4;

  /** One of a mark's copies, of which each partition gets one. */
  public record Progress(int partition, int partitions) {}

  /**
   * How long a silence of this many milliseconds can last: longer in a replay that is slower than
   * life.
   */
  public long processingMillis(long millis) {
    return speed > 0 && speed < 1 ? (long) (millis / Math.max(speed, SLOWEST)) : millis;
  }

  /** A payload that is no part of a replayed capture. */
  public static Delivery of(Payload payload) {
    return new Delivery(payload, "", 0, 0, null);
  }

  /** Says that no record of the scope up to {@code sequence} will follow in a partition. */
  public static Delivery mark(String scope, long sequence, int partition, int partitions) {
    Payload nothing = Payload.record("", 0, new byte[0], Origin.UNKNOWN);
    return new Delivery(nothing, scope, sequence, 0, new Progress(partition, partitions));
  }
}
