package io.weir.rules.ids.rule;

import io.weir.engine.codec.FormatException;
import io.weir.engine.codec.Input;
import io.weir.engine.codec.Output;
import io.weir.traffic.packet.Address;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A set of addresses or ports, as ranges of 128-bit points. IPv4 lies where IPv6 maps it, at {@code
 * ::ffff:0:0/96}, and a port is its number plus one, which leaves 0 for a packet without ports.
 */
public final class Ranges {
  public static final Ranges ALL = new Ranges(new long[] {0, 0});
  public static final Ranges NONE = new Ranges(new long[0]);

  private static final long V4_BASE = 0xffffL << Integer.SIZE;

  /**
   * Pairs of a high and a low half, ascending as unsigned: the points at which the set begins and
   * ends in turn. With an odd number, it goes on to the last point.
   */
  private final long[] edges;

  private Ranges(long[] edges) {
    this.edges = edges;
  }

  /** From one point to another, both included. */
  public static Ranges between(BigInteger first, BigInteger last) {
    BigInteger end = last.add(BigInteger.ONE);
    return of(end.bitLength() > 2 * Long.SIZE ? List.of(first) : List.of(first, end));
  }

  public static Ranges ports(int first, int last) {
    return new Ranges(new long[] {0, pointOf(first), 0, pointOf(last) + 1});
  }

  public static long pointOf(int port) {
    return port + 1L;
  }

  /** The low half of an address's point; the high half is the address's own. */
  public static long lowOf(Address address) {
    return address.isV6() ? address.low() : V4_BASE | address.low();
  }

  public static BigInteger pointOf(Address address) {
    return join(address.high(), lowOf(address));
  }

  /** What lies in any of {@code included} and in none of {@code excluded}. */
  public static Ranges combine(List<Ranges> included, List<Ranges> excluded) {
    if (included.size() == 1 && excluded.isEmpty()) {
      return included.get(0);
    }
    // At each edge: by how many the included and the excluded sets that cover a point change.
    Map<BigInteger, int[]> changes = new TreeMap<>();
    for (int side = 0; side < 2; side++) {
      for (Ranges ranges : side == 0 ? included : excluded) {
        int change = 1;
        for (BigInteger edge : ranges.edges()) {
          changes.computeIfAbsent(edge, key -> new int[2])[side] += change;
          change = -change;
        }
      }
    }
    List<BigInteger> result = new ArrayList<>();
    int[] cover = new int[2];
    changes.forEach(
        (edge, change) -> {
          cover[0] += change[0];
          cover[1] += change[1];
          if ((cover[0] > 0 && cover[1] == 0) != (result.size() % 2 == 1)) {
            result.add(edge);
          }
        });
    return of(result);
  }

  /** Packs ascending points as {@link #rank} takes them. */
  public static long[] pack(List<BigInteger> points) {
    long[] packed = new long[2 * points.size()];
    for (int i = 0; i < points.size(); i++) {
      packed[2 * i] = points.get(i).shiftRight(Long.SIZE).longValue();
      packed[2 * i + 1] = points.get(i).longValue();
    }
    return packed;
  }

  /** How many of the packed points are at or below a point. */
  public static int rank(long[] points, long high, long low) {
    int below = 0;
    for (int above = points.length / 2; below < above; ) {
      int middle = (below + above) >>> 1;
      long top = points[2 * middle];
      boolean reached =
          top == high
              ? Long.compareUnsigned(points[2 * middle + 1], low) <= 0
              : Long.compareUnsigned(top, high) < 0;
      if (reached) {
        below = middle + 1;
      } else {
        above = middle;
      }
    }
    return below;
  }

  static Ranges read(Input in) {
    long[] edges = in.longs();
    if (edges.length % 2 != 0) {
      throw new FormatException("a set of addresses is cut off");
    }
    return new Ranges(edges);
  }

  void writeTo(Output out) {
    out.longs(edges);
  }

  /** The points at which the set begins and ends in turn. */
  public List<BigInteger> edges() {
    List<BigInteger> points = new ArrayList<>(edges.length / 2);
    for (int i = 0; i < edges.length; i += 2) {
      points.add(join(edges[i], edges[i + 1]));
    }
    return points;
  }

  public boolean contains(Address address) {
    return (rank(edges, address.high(), lowOf(address)) & 1) == 1;
  }

  /** Takes -1 for a packet without ports, which only {@link #ALL} contains. */
  public boolean contains(int port) {
    return (rank(edges, 0, pointOf(port)) & 1) == 1;
  }

  /** Roughly how many points it has, an IPv6 network of /64 counting as one. */
  public double size() {
    double size = edges.length % 4 == 0 ? 0 : Double.POSITIVE_INFINITY;
    for (int i = 0; i + 3 < edges.length; i += 4) {
      boolean narrow = edges[i] == 0 && edges[i + 2] == 0;
      double span = narrow ? edges[i + 3] - edges[i + 1] : edges[i + 2] - edges[i];
      size += Math.max(1, span < 0 ? span + 0x1p64 : span);
    }
    return size;
  }

  private static Ranges of(List<BigInteger> points) {
    return new Ranges(pack(points));
  }

  private static BigInteger join(long high, long low) {
    return new BigInteger(1, ByteBuffer.allocate(16).putLong(high).putLong(low).array());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Ranges ranges && Arrays.equals(edges, ranges.edges);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(edges);
  }
}
