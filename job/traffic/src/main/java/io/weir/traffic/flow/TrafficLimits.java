package io.weir.traffic.flow;

/**
 * How far into a flow Weir looks; 0 means no limit. Reaching one is counted.
 *
 * @param streamDepth the bytes of each direction of a TCP connection that are reassembled
 * @param bodyLimit the bytes kept of each HTTP body or mail, both before and after inflating
 */
public record TrafficLimits(long streamDepth, int bodyLimit) {
  public static final TrafficLimits DEFAULTS = new TrafficLimits(1 << 20, 100 << 10);

  /** From sizes as a user gives them. No body is kept beyond 64 MiB in any case. */
  public static TrafficLimits of(long streamDepth, long bodyLimit) {
    return new TrafficLimits(streamDepth, (int) Math.min(bodyLimit, Integer.MAX_VALUE));
  }

  public TrafficLimits {
    if (streamDepth < 0 || bodyLimit < 0) {
      throw new IllegalArgumentException("a limit cannot be negative");
    }
  }
}
