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
 * so a stride takes one load for each of its phases and no shuffle. The work is four short loops,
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

  /** Fewer samples than this are not worth four loops. */
  private static final int FEW = 12;

  /** From here on {@link #words} stays zero, and stands for the phases that a stride lacks. */
  private static final int ZEROS = STRETCH;

  /**
   * By sample: the index of its word, then the word, then 1 if it passed. The phases follow each
   * other.
   */
  private final int[] words = new int[ZEROS + STRETCH / Integer.BYTES];

  /** By sample: the wide picks in the top bits, the narrow ones in the bottom. */
  private final int[] picks = new int[STRETCH];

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
    if (places < FEW * filter.stride()) {
      super.sample(filter, bytes, first, places, marks);
      return;
    }
    int lanes = (places + WIDTH - 1) / WIDTH * LANES;
    for (Loop loop : loops) {
      loop.run(filter, bytes, first, lanes, marks);
    }
  }

  @Override
  void idle(GramFilter filter, byte[] bytes, long[] marks) {
    for (Loop loop : loops) {
      loop.run(filter, bytes, Keys.LENGTH, 0, marks);
    }
  }

  private static int samples(GramFilter filter, int lanes) {
    return lanes << (2 - (filter.stride() >> 1));
  }

  /** One loop over all samples; {@code lanes} is how many a phase has. */
  private abstract static class Loop {
    abstract void run(GramFilter filter, byte[] bytes, int first, int lanes, long[] marks);
  }

  private final class Hash extends Loop {
    @Override
    void run(GramFilter filter, byte[] bytes, int first, int lanes, long[] marks) {
      for (int phase = 0, to = 0; phase < Integer.BYTES; phase += filter.stride(), to += lanes) {
        hash(filter, bytes, first + phase, lanes, to);
      }
    }

    private void hash(GramFilter filter, byte[] bytes, int first, int lanes, int to) {
      int[] indexes = words;
      int[] bothPicks = picks;
      int narrowAt = first - filter.narrow();
      int wideAt = first - filter.wide();
      int lastAt = first - Integer.BYTES;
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
        shifted.lanewise(LSHR, GramFilter.PICK_BITS).intoArray(indexes, to + lane);
        shifted.and(NARROW_PICKS).or(wide.and(~NARROW_PICKS)).intoArray(bothPicks, to + lane);
      }
    }
  }

  /** Plain loads are faster here than the gather instruction with its checks. */
  private final class Fetch extends Loop {
    @Override
    void run(GramFilter filter, byte[] bytes, int first, int lanes, long[] marks) {
      int[] table = filter.words();
      int[] each = words;
      int mask = table.length - 1;
      for (int lane = 0, all = samples(filter, lanes); lane < all; lane++) {
        each[lane] = table[each[lane] & mask];
      }
    }
  }

  private final class Test extends Loop {
    @Override
    void run(GramFilter filter, byte[] bytes, int first, int lanes, long[] marks) {
      int[] each = words;
      int[] bothPicks = picks;

      for (int lane = 0, all = samples(filter, lanes); lane < all; lane += LANES) {
        IntVector word = IntVector.fromArray(INTS, each, lane);
        IntVector pick = IntVector.fromArray(INTS, bothPicks, lane);
        IntVector byNarrow =
            word.lanewise(LSHR, pick).and(word.lanewise(LSHR, pick.lanewise(LSHR, 5)));
        IntVector byWide =
            word.lanewise(LSHR, pick.lanewise(LSHR, 22))
                .and(word.lanewise(LSHR, pick.lanewise(LSHR, 27)));
        byNarrow.or(byWide).and(1).intoArray(each, lane);
      }
    }
  }

  private final class Collect extends Loop {
    @Override
    void run(GramFilter filter, byte[] bytes, int first, int lanes, long[] marks) {
      int[] passed = words;
      // Without a branch, which the trials might never have taken.
      int noOdd = (1 - filter.stride()) >> 31;
      int noSecond = -(filter.stride() >> 2);
      int second = (lanes & ~noOdd) | (ZEROS & noOdd);
      int third = ((lanes << (1 + noOdd)) & ~noSecond) | (ZEROS & noSecond);
      int fourth = (3 * lanes & ~noOdd) | (ZEROS & noOdd);
      for (int lane = 0; lane < lanes; lane += LANES) {
        LongVector pairs =
            IntVector.fromArray(INTS, passed, lane)
                .or(IntVector.fromArray(INTS, passed, second + lane).lanewise(LSHL, 1))
                .or(IntVector.fromArray(INTS, passed, third + lane).lanewise(LSHL, 2))
                .or(IntVector.fromArray(INTS, passed, fourth + lane).lanewise(LSHL, 3))
                .reinterpretAsLongs();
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
