package io.weir.engine.literal;

import io.weir.engine.codec.Input;
import io.weir.engine.codec.Output;
import io.weir.engine.stream.Window;
import java.util.List;

/**
 * The second stage of the filter: at each marked place, without a branch, it asks which lengths of
 * key may end there.
 *
 * @param shortest the length of the shortest key
 * @param shortKeys by the hash of the last {@code shortest} bytes, bit n - 1 for a key of n &lt; 8
 * @param fullKeys a bit for the hash of each key of eight bytes
 */
record KeyFilter(int shortest, byte[] shortKeys, long[] fullKeys) {
  /** A survivor is its place, shifted up by this, and a bit for each length. */
  static final int PLACE_SHIFT = 8;

  static KeyFilter of(List<Literal> keys) {
    int shortest = keys.stream().mapToInt(Keys::lengthOf).min().orElseThrow();
    long full = keys.stream().filter(key -> Keys.lengthOf(key) == Keys.LENGTH).count();
    KeyFilter filter =
        new KeyFilter(
            shortest,
            new byte[1 << Keys.indexBits(16 * (keys.size() - full), 6, 22)],
            new long[1 << Keys.indexBits(full / 3 + 1, 3, 22)]);
    for (Literal key : keys) {
      long bytes = Keys.of(key);
      if (Keys.lengthOf(key) == Keys.LENGTH) {
        long hash = Keys.hash(bytes, Keys.LENGTH);
        filter.fullKeys[filter.fullSlot(hash)] |= twoBits(hash);
      } else {
        filter.shortKeys[filter.shortSlot(bytes)] |= (byte) (1 << (Keys.lengthOf(key) - 1));
      }
    }
    return filter;
  }

  private int shortSlot(long bytes) {
    return (int) (Keys.hash(bytes, shortest) >>> Long.numberOfLeadingZeros(shortKeys.length - 1))
        & (shortKeys.length - 1);
  }

  private int fullSlot(long hash) {
    return (int) (hash >>> Long.numberOfLeadingZeros(fullKeys.length - 1)) & (fullKeys.length - 1);
  }

  private static long twoBits(long hash) {
    return 1L << (hash >>> 30) | 1L << (hash >>> 36);
  }

  /** Turns the first {@code count} places into survivors, in place; gives their number. */
  int sift(byte[] bytes, int[] places, int count) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      int place = places[i];
      long last = Window.longAt(bytes, place - Keys.LENGTH);
      long hash = Keys.hash(last, Keys.LENGTH);
      long missing = twoBits(hash) & ~fullKeys[fullSlot(hash)];
      int lengths = shortKeys[shortSlot(last)] | (int) ((missing - 1 & ~missing) >>> 63) << 7;
      places[kept] = place << PLACE_SHIFT | lengths;
      kept += -lengths >>> 31;
    }
    return kept;
  }

  long sizeInBytes() {
    return shortKeys.length + 8L * fullKeys.length;
  }

  void write(Output out) {
    out.number(shortest);
    out.bytes(shortKeys);
    out.longs(fullKeys);
  }

  static KeyFilter read(Input in) {
    return new KeyFilter(in.integer(), in.bytes(), in.longs());
  }
}
