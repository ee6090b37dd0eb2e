package io.weir.engine.literal;

import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.OR;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The {@link Sampler} on the Vector API. A vector of bytes read as ints holds every fourth sample,
 * so a stride takes one round for each of its phases and no shuffle. A round is three short loops,
 * which the processor overlaps far better than one long one. Vectors never leave the loop body that
 * makes them, which is what keeps the JIT compiler from allocating them.
 */
final class VectorSampler extends Sampler {
  private static final VectorSpecies<Byte> BYTES = ByteVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Integer> INTS = IntVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Long> LONGS = LongVector.SPECIES_PREFERRED;
  private static final int WIDTH = BYTES.length();
  private static final int LANES = INTS.length();
  private static final long[] BYTE_OFFSETS = {0, 8, 16, 24, 32, 40, 48, 56};
  private static final int NARROW_PICKS = (1 << GramFilter.PICK_BITS) - 1;

  /** By lane: the index of its word, and then the word. */
  private final int[] words = new int[STRETCH / Integer.BYTES];

  /** By lane: the wide picks in the top bits, the narrow ones in the bottom. */
  private final int[] picks = new int[words.length];

  /** By lane: a bit for each of its four places that passed. */
  private final int[] passed = new int[words.length];

  @Override
  boolean fits() {
    return SPAN % WIDTH == 0;
  }

  /**
   * The loops are called from one place, so that the JIT compiler inlines none of them. Inlined
   * into a large method, vector operations go over its budget and are left a hundred times slower.
   */
  private final Loop[] loops = {new Hash(), new Fetch(), new Test(), new Collect()};

  @Override
  void sample(GramFilter filter, byte[] bytes, int first, int places, long[] marks) {
    int lanes = (places + WIDTH - 1) / WIDTH * LANES;
    for (int phase = 0; phase < Integer.BYTES; phase += filter.stride()) {
      int due = phase + filter.stride() < Integer.BYTES ? loops.length - 1 : loops.length;
      for (int loop = 0; loop < due; loop++) {
        loops[loop].run(filter, bytes, first, phase, lanes, marks);
      }
    }
  }

  /** One loop over the lanes of a phase. */
  private abstract static class Loop {
    abstract void run(
        GramFilter filter, byte[] bytes, int first, int phase, int lanes, long[] marks);
  }

  private final class Hash extends Loop {
    @Override
    void run(GramFilter filter, byte[] bytes, int first, int phase, int lanes, long[] marks) {
      int[] indexes = words;
      int[] bothPicks = picks;
      int narrowAt = first + phase - filter.narrow();
      int wideAt = first + phase - filter.wide();
      int lastAt = first + phase - Integer.BYTES;
      IntVector narrowBlur = IntVector.broadcast(INTS, GramFilter.blur(filter.narrow()));
      IntVector wideBlur = IntVector.broadcast(INTS, GramFilter.blur(filter.wide()));
      IntVector lastFactor = IntVector.broadcast(INTS, filter.lastFactor());
      int shift = filter.shift();
      for (int lane = 0; lane < lanes; lane += LANES) {
        IntVector narrow =
            ByteVector.fromArray(BYTES, bytes, narrowAt + 4 * lane)
                .reinterpretAsInts()
                .or(narrowBlur)
                .mul(GramFilter.NARROW_FACTOR)
                .add(
                    ByteVector.fromArray(BYTES, bytes, lastAt + 4 * lane)
                        .reinterpretAsInts()
                        .or((int) Keys.BLUR)
                        .mul(lastFactor));
        IntVector wide =
            ByteVector.fromArray(BYTES, bytes, wideAt + 4 * lane)
                .reinterpretAsInts()
                .or(wideBlur)
                .mul(GramFilter.WIDE_FACTOR)
                .add(narrow);
        IntVector shifted = narrow.lanewise(LSHR, shift);
        shifted.lanewise(LSHR, GramFilter.PICK_BITS).intoArray(indexes, lane);
        shifted.and(NARROW_PICKS).or(wide.and(~NARROW_PICKS)).intoArray(bothPicks, lane);
      }
    }
  }

  /** Plain loads are faster here than the gather instruction with its checks. */
  private final class Fetch extends Loop {
    @Override
    void run(GramFilter filter, byte[] bytes, int first, int phase, int lanes, long[] marks) {
      int[] table = filter.words();
      int[] each = words;
      int mask = table.length - 1;
      for (int lane = 0; lane < lanes; lane++) {
        each[lane] = table[each[lane] & mask];
      }
    }
  }

  private final class Test extends Loop {
    @Override
    void run(GramFilter filter, byte[] bytes, int first, int phase, int lanes, long[] marks) {
      int[] each = words;
      int[] bothPicks = picks;
      int[] bits = passed;
      IntVector kept = IntVector.broadcast(INTS, (1 << phase) - 1);
      for (int lane = 0; lane < lanes; lane += LANES) {
        IntVector word = IntVector.fromArray(INTS, each, lane);
        IntVector pick = IntVector.fromArray(INTS, bothPicks, lane);
        IntVector byNarrow =
            word.lanewise(LSHR, pick).and(word.lanewise(LSHR, pick.lanewise(LSHR, 5)));
        IntVector byWide =
            word.lanewise(LSHR, pick.lanewise(LSHR, 22))
                .and(word.lanewise(LSHR, pick.lanewise(LSHR, 27)));
        byNarrow
            .or(byWide)
            .and(1)
            .lanewise(LSHL, phase)
            .or(IntVector.fromArray(INTS, bits, lane).and(kept))
            .intoArray(bits, lane);
      }
    }
  }

  private final class Collect extends Loop {
    @Override
    void run(GramFilter filter, byte[] bytes, int first, int phase, int lanes, long[] marks) {
      int[] bits = passed;
      for (int lane = 0; lane < lanes; lane += LANES) {
        LongVector pairs = IntVector.fromArray(INTS, bits, lane).reinterpretAsLongs();
        long found =
            pairs
                .or(pairs.lanewise(LSHR, 28))
                .and(0xff)
                .lanewise(LSHL, LongVector.fromArray(LONGS, BYTE_OFFSETS, 0))
                .reduceLanes(OR);
        int bit = 4 * lane;
        marks[bit >>> 6] =
            WIDTH == SPAN || bit % SPAN == 0 ? found : marks[bit >>> 6] | found << bit;
      }
    }
  }
}
