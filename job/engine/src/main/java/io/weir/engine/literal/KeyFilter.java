package io.weir.engine.literal;

import io.weir.engine.codec.Input;
import io.weir.engine.codec.Output;
import java.util.List;

/**
 * The second stage of the filter: at a marked place, which lengths of key may end there.
 *
 * @param shortest the length of the shortest key
 * @param fullKeys 1 if it has the keys of eight bytes, else 0. Only one tier may name those, as the
 *     trie must be entered in the order of the input
 * @param shortKeys by the hash of the last {@code shortest} bytes, bit n - 1 for a key of n &lt; 8
 * @param wholeKeys a Bloom filter of the keys, with both bits of a key in one word
 */
record KeyFilter(int shortest, int fullKeys, byte[] shortKeys, long[] wholeKeys) {
  static KeyFilter of(List<Literal> keys) {
    int shortest = keys.stream().mapToInt(Keys::lengthOf).min().orElseThrow();
    long shortCount = keys.stream().filter(key -> Keys.lengthOf(key) < Keys.LENGTH).count();
    KeyFilter filter =
        new KeyFilter(
            shortest,
            shortCount < keys.size() ? 1 : 0,
            new byte[1 << Keys.indexBits(8 * shortCount, 6, 22)],
            new long[1 << Keys.indexBits(keys.size() / 4, 3, 22)]);
    for (Literal key : keys) {
      long hash = Keys.hash(Keys.of(key), Keys.lengthOf(key));
      filter.wholeKeys[filter.wordOf(hash)] |= 1L << (hash >>> 30) | 1L << (hash >>> 36);
      if (Keys.lengthOf(key) < Keys.LENGTH) {
        filter.shortKeys[filter.slotOf(Keys.of(key))] |= (byte) (1 << (Keys.lengthOf(key) - 1));
      }
    }
    return filter;
  }

  private int slotOf(long bytes) {
    return (int) (Keys.hash(bytes, shortest) >>> Long.numberOfLeadingZeros(shortKeys.length - 1))
        & (shortKeys.length - 1);
  }

  private int wordOf(long hash) {
    return (int) (hash >>> Long.numberOfLeadingZeros(wholeKeys.length - 1))
        & (wholeKeys.length - 1);
  }

  /** Bit n - 1 for each length n of key that these eight bytes may end with. It never branches. */
  int lengths(long bytes) {
    return shortKeys[slotOf(bytes)] | (holds(bytes, Keys.LENGTH) & fullKeys) << (Keys.LENGTH - 1);
  }

  /** 1 if the last {@code length} of eight bytes may be a key, else 0. */
  int holds(long bytes, int length) {
    long hash = Keys.hash(bytes, length);
    long word = wholeKeys[wordOf(hash)];
    return (int) (word >>> (hash >>> 30) & word >>> (hash >>> 36)) & 1;
  }

  long sizeInBytes() {
    return shortKeys.length + 8L * wholeKeys.length;
  }

  void write(Output out) {
    out.number(shortest);
    out.number(fullKeys);
    out.bytes(shortKeys);
    out.longs(wholeKeys);
  }

  static KeyFilter read(Input in) {
    return new KeyFilter(in.integer(), in.integer(), in.bytes(), in.longs());
  }
}
