package io.weir.traffic.capture;

import static io.weir.traffic.bytes.Bytes.i64;
import static io.weir.traffic.bytes.Bytes.u16;
import static io.weir.traffic.bytes.Bytes.u32;
import static io.weir.traffic.bytes.Bytes.u8;

import io.weir.traffic.packet.Address;
import io.weir.traffic.packet.CommunityId;
import io.weir.traffic.packet.Route;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** What a Community ID is made of, as plain numbers, so that finding a flow allocates nothing. */
final class FlowKey {
  /** Keeps a capture from choosing keys that collide. No order depends on it. */
  private static final long SEED = new SplittableRandom().nextLong();

  private long firstHigh;
  private long firstLow;
  private long secondHigh;
  private long secondLow;
  private int firstPort;
  private int secondPort;
  private int protocol;
  private boolean isV6;

  /** Takes the key of a packet; true if its sender is the first end. */
  boolean read(int ipProtocol, byte[] data, int ip, int transport, int payload) {
    protocol = ipProtocol;
    isV6 = u8(data, ip) >>> 4 == 6;
    firstHigh = isV6 ? i64(data, ip + 8) : 0;
    firstLow = isV6 ? i64(data, ip + 16) : u32(data, ip + 12);
    secondHigh = isV6 ? i64(data, ip + 24) : 0;
    secondLow = isV6 ? i64(data, ip + 32) : u32(data, ip + 16);
    if (payload == transport) {
      firstPort = -1;
      secondPort = -1;
    } else if (isIcmp()) {
      firstPort = u8(data, transport);
      secondPort = CommunityId.counterpart(protocol, firstPort);
      if (secondPort < 0) {
        secondPort = u8(data, transport + 1);
        return true;
      }
    } else {
      firstPort = u16(data, transport);
      secondPort = u16(data, transport + 2);
    }
    int order = Long.compareUnsigned(firstHigh, secondHigh);
    order = order != 0 ? order : Long.compareUnsigned(firstLow, secondLow);
    if (order < 0 || (order == 0 && firstPort <= secondPort)) {
      return true;
    }
    set(secondHigh, secondLow, secondPort, firstHigh, firstLow, firstPort);
    return false;
  }

  private void set(long high, long low, int port, long otherHigh, long otherLow, int otherPort) {
    firstHigh = high;
    firstLow = low;
    firstPort = port;
    secondHigh = otherHigh;
    secondLow = otherLow;
    secondPort = otherPort;
  }

  private boolean isIcmp() {
    return protocol == Route.ICMP || protocol == Route.ICMP6;
  }

  FlowKey copy() {
    FlowKey copy = new FlowKey();
    copy.set(firstHigh, firstLow, firstPort, secondHigh, secondLow, secondPort);
    copy.protocol = protocol;
    copy.isV6 = isV6;
    return copy;
  }

  /** From the first end to the second, as {@link CommunityId#of} takes it. */
  Route ordered() {
    Address first = new Address(firstHigh, firstLow, isV6);
    return new Route(
        first, firstPort, new Address(secondHigh, secondLow, isV6), secondPort, protocol);
  }

  /** From the first end to the second, as rules see it. */
  Route route() {
    Route route = ordered();
    return isIcmp() ? new Route(route.source(), -1, route.destination(), -1, protocol) : route;
  }

  @Override
  public boolean equals(@Nullable Object object) {
    return object instanceof FlowKey other
        && firstLow == other.firstLow
        && secondLow == other.secondLow
        && firstPort == other.firstPort
        && secondPort == other.secondPort
        && firstHigh == other.firstHigh
        && secondHigh == other.secondHigh
        && protocol == other.protocol
        && isV6 == other.isV6;
  }

  @Override
  public int hashCode() {
    long hash = isV6 ? mix(mix(SEED ^ firstHigh) ^ secondHigh) : SEED;
    hash = mix(mix(hash ^ firstLow) ^ secondLow);
    return (int) mix(hash ^ ((long) protocol << 40 ^ (long) firstPort << 20 ^ secondPort));
  }

  private static long mix(long value) {
    long spread = (value ^ value >>> 32) * 0x9e3779b97f4a7c15L;
    return spread ^ spread >>> 29;
  }
}
