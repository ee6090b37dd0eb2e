package io.weir.traffic.flow;

import io.weir.traffic.bytes.Slice;
import io.weir.traffic.bytes.StateReader;
import io.weir.traffic.bytes.StateWriter;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of a TCP stream that wait behind a hole, in it or in the other direction. Where
 * segments overlap, the first wins unless a later one begins before it: BSD's rule, which is
 * Suricata's default.
 */
final class HeldSegments {
  static final int MOST_BYTES = 1 << 20;
  static final int MOST_SEGMENTS = 8192;

  /**
   * A part of a segment that began at {@code origin}, and acknowledged the other stream up to
   * {@code answers}. No two overlap.
   */
  record Held(long position, long origin, long answers, byte[] bytes) {
    long end() {
      return position + bytes.length;
    }
  }

  private final TreeMap<Long, Held> byPosition = new TreeMap<>();
  private int bytes;

  /** Asked for several times a packet, so kept at hand once found. */
  private @Nullable Held first;

  static HeldSegments read(StateReader in) {
    HeldSegments held = new HeldSegments();
    for (int count = in.integer(); count > 0; count--) {
      held.put(new Held(in.number(), in.number(), in.number(), in.bytes()));
    }
    return held;
  }

  void writeTo(StateWriter out) {
    out.number(byPosition.size());
    for (Held held : byPosition.values()) {
      out.number(held.position)
          .number(held.origin)
          .number(held.answers)
          .bytes(Slice.of(held.bytes));
    }
  }

  boolean isEmpty() {
    return byPosition.isEmpty();
  }

  int bytes() {
    return bytes;
  }

  boolean isOverfull() {
    return bytes > MOST_BYTES || byPosition.size() > MOST_SEGMENTS;
  }

  Held first() {
    if (first == null) {
      first = byPosition.firstEntry().getValue();
    }
    return first;
  }

  Held removeFirst() {
    Held removed = byPosition.pollFirstEntry().getValue();
    bytes -= removed.bytes.length;
    first = null;
    return removed;
  }

  /**
   * Adds the positions {@code [begin, end)} of a segment whose first byte has the position {@code
   * origin}. Gives false if it differs from what was held.
   */
  boolean add(long origin, long answers, Slice segment, long begin, long end) {
    byte[] data = segment.data();
    boolean agrees = true;
    long shift = segment.offset() - origin;
    for (long at = begin; at < end; ) {
      Map.Entry<Long, Held> before = byPosition.floorEntry(at);
      int index = (int) (at + shift);
      if (before != null && before.getValue().end() > at) {
        Held held = before.getValue();
        int inside = (int) (at - held.position);
        int count = (int) (Math.min(end, held.end()) - at);
        if (!Arrays.equals(held.bytes, inside, inside + count, data, index, index + count)) {
          agrees = false;
          if (origin < held.origin) {
            System.arraycopy(data, index, held.bytes, inside, count);
          }
        }
        at += count;
      } else {
        Long next = byPosition.higherKey(at);
        long stop = next == null ? end : Math.min(end, next);
        put(new Held(at, origin, answers, Arrays.copyOfRange(data, index, (int) (stop + shift))));
        at = stop;
      }
    }
    return agrees;
  }

  private void put(Held held) {
    byPosition.put(held.position, held);
    bytes += held.bytes.length;
    first = first != null && first.position < held.position ? first : null;
  }
}
