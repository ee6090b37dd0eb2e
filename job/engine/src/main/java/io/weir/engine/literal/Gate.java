package io.weir.engine.literal;

import io.weir.engine.stream.Window;
import java.util.List;

/**
 * The value of a key of eight bytes: the state at which it enters the {@link Trie}, and a test that
 * spares most walks that would find nothing. The test looks ahead to where the shortest literal
 * with that key would end, and asks a tiny Bloom filter about the eight bytes before there.
 *
 * <p>From the top of a long: the filter (16 bits), how far it looks ahead (16), the state (32).
 */
final class Gate {
  private static final int FILTER_SHIFT = 48;

  private Gate() {}

  /** The gate of all the literals that share a key. */
  static long of(int state, List<Literal> literals) {
    int shortest = literals.stream().mapToInt(each -> each.bytes().length).min().orElseThrow();
    // A long run is looked at only where it begins, so it must always enter.
    int ahead =
        Keys.isRun(literals.get(0).bytes(), Keys.LENGTH)
            ? 0
            : Math.min(shortest - Keys.LENGTH, Window.BLOCK);
    long gate = (long) ahead << Integer.SIZE | state;
    for (Literal literal : literals) {
      gate |= bitsOf(Window.longAt(literal.bytes(), ahead));
    }
    return gate;
  }

  static int state(long gate) {
    return (int) gate;
  }

  /**
   * 1 if the trie must be entered by a key that ends at a place, else 0. It is entered, too, when
   * the bytes to test lie past the {@code end} of those at hand.
   */
  static int opens(long gate, byte[] bytes, int place, int end) {
    int tested = place + (char) (gate >>> Integer.SIZE);
    long missing = bitsOf(Window.longAt(bytes, Math.min(tested, end) - Keys.LENGTH)) & ~gate;
    return (((int) (missing >>> FILTER_SHIFT) - 1) | (end - tested)) >>> 31;
  }

  private static long bitsOf(long bytes) {
    long hash = Keys.hash(bytes, Keys.LENGTH);
    return (1L << (hash >>> 60) | 1L << (hash >>> 56 & 15)) << FILTER_SHIFT;
  }
}
