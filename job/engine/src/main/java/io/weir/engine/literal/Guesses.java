package io.weir.engine.literal;

import io.weir.engine.stream.Window;
import java.util.Arrays;

/** Keys that may be in a sheet, each an int: the place at which it ends, above its length. */
final class Guesses {
  private static final int LENGTH_BITS = 4;

  int[] all = {};
  int size;

  static int of(int place, int length) {
    return place << LENGTH_BITS | length;
  }

  static int place(int guess) {
    return guess >>> LENGTH_BITS;
  }

  static int length(int guess) {
    return guess & ((1 << LENGTH_BITS) - 1);
  }

  /** The eight bytes of a sheet that end where a guess does. */
  static long lastBytes(byte[] bytes, int guess) {
    return Window.longAt(bytes, place(guess) - Keys.LENGTH);
  }

  /** Makes room for some more, and for a few that are written past those and not counted. */
  void reserve(int more) {
    if (size + more + Long.BYTES > all.length) {
      all = Arrays.copyOf(all, 2 * (size + more) + Long.BYTES);
    }
  }

  /** Adds those from an index of other guesses on that have a bit. */
  void addChosen(Guesses others, int from, long chosen) {
    reserve(Long.bitCount(chosen));
    int[] source = others.all;
    int[] target = all;
    int at = size;
    for (long rest = chosen; rest != 0; rest &= rest - 1) {
      target[at++] = source[from + Long.numberOfTrailingZeros(rest)];
    }
    size = at;
  }
}
