package io.weir.engine.literal;

import io.weir.engine.codec.Input;
import io.weir.engine.codec.Output;
import java.util.List;

/**
 * The second stage of the filter: at a marked place, which keys may end there.
 *
 * @param shortest the length of the shortest key
 * @param hasFullKeys whether it has the keys of eight bytes. Only one tier does, as the trie must
 *     be entered in the order of the input
 * @param shortKeys by the hash of the last {@code shortest} bytes, bit n - 1 for a key of n &lt; 8
 * @param wholeKeys a Bloom filter of the keys: two bits in a word's low half for a case-sensitive
 *     one, in its high half for a caseless one
 */
record KeyFilter(int shortest, boolean hasFullKeys, byte[] shortKeys, long[] wholeKeys) {
  /** In what {@link #modes} gives, the bit of mode m is bit m times this. */
  static final int MODE_SHIFT = Integer.SIZE;

  private static final long LOW_BITS = 1L << MODE_SHIFT | 1;

  static KeyFilter of(List<Literal> keys) {
    int shortest = keys.stream().mapToInt(Keys::lengthOf).min().orElseThrow();
    long shortCount = keys.stream().filter(key -> Keys.lengthOf(key) < Keys.LENGTH).count();
    KeyFilter filter =
        new KeyFilter(
            shortest,
            shortCount < keys.size(),
            new byte[1 << Keys.indexBits(8 * shortCount, 6, 22)],
            new long[1 << Keys.indexBits(keys.size() / 3, 3, 22)]);
    for (Literal key : keys) {
      long hash = Keys.hash(Keys.of(key), Keys.lengthOf(key));
      filter.wholeKeys[filter.wordOf(hash)] |=
          (1L << firstBit(hash) | 1L << secondBit(hash)) << (Keys.modeOf(key) * MODE_SHIFT);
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

  private static int firstBit(long hash) {
    return (int) (hash >>> 32) & 31;
  }

  private static int secondBit(long hash) {
    return (int) (hash >>> 37) & 31;
  }

  boolean hasShortKeys() {
    return shortest < Keys.LENGTH;
  }

  /** Bit n - 1 for each length n &lt; 8 of key that these eight bytes may end with. */
  int shortLengths(long bytes) {
    return shortKeys[slotOf(bytes)];
  }

  /** A bit for each case mode in which the last {@code length} of eight bytes may be a key. */
  long modes(long bytes, int length) {
    long hash = Keys.hash(bytes, length);
    long word = wholeKeys[wordOf(hash)];
    return word >>> firstBit(hash) & word >>> secondBit(hash) & LOW_BITS;
  }

  long sizeInBytes() {
    return shortKeys.length + 8L * wholeKeys.length;
  }

  void write(Output out) {
    out.number(shortest);
    out.flag(hasFullKeys);
    out.bytes(shortKeys);
    out.longs(wholeKeys);
  }

  static KeyFilter read(Input in) {
    return new KeyFilter(in.integer(), in.flag(), in.bytes(), in.longs());
  }
}
