package io.weir.engine.table;

import io.weir.engine.codec.Input;
import io.weir.engine.codec.Output;
import io.weir.engine.packed.Ints;
import io.weir.engine.packed.PackedInts;
import io.weir.engine.packed.RankedBits;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/**
 * For each state, the bytes on which it stores a transition. Equal bitmaps are held once.
 *
 * @param numbers which bitmap each state has
 * @param bits the bitmaps, 256 bits each
 */
record Bitmaps(PackedInts numbers, RankedBits bits) {
  static Bitmaps read(Input in) {
    return new Bitmaps(PackedInts.read(in), RankedBits.read(in));
  }

  /** How many transitions the state stores on smaller bytes, or -1 if it has none on this one. */
  int indexOf(int state, int symbol) {
    int first = numbers.get(state) << 8;
    return bits.contains(first | symbol) ? bits.rank(first | symbol) - bits.rank(first) : -1;
  }

  long sizeInBytes() {
    return numbers.sizeInBytes() + bits.sizeInBytes();
  }

  void write(Output out) {
    numbers.write(out);
    bits.write(out);
  }

  /** Takes the states in order. */
  static final class Builder {
    private final Map<BitSet, Integer> known = new HashMap<>();
    private final Ints numbers = new Ints();
    private final BitSet bits = new BitSet();

    /** Adds a state that stores every successor in its row but {@code omitted}. */
    void add(int[] row, int omitted) {
      BitSet stored = new BitSet(256);
      for (int symbol = 0; symbol < 256; symbol++) {
        stored.set(symbol, row[symbol] != omitted);
      }
      int number = known.computeIfAbsent(stored, unused -> known.size());
      stored.stream().forEach(symbol -> bits.set(number << 8 | symbol));
      numbers.add(number);
    }

    Bitmaps build() {
      return new Bitmaps(PackedInts.of(numbers.toArray()), RankedBits.of(bits, known.size() << 8));
    }
  }
}
