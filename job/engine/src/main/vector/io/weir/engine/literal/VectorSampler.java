package io.weir.engine.literal;

import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.OR;

import io.weir.engine.stream.Window;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The {@link Sampler} on the Vector API. A vector of bytes read as ints holds every fourth sample,
 * so a stride takes one pass for each of its phases and no shuffle. Vectors never leave the loop
 * body that makes them, which is what keeps the JIT compiler from allocating them.
 */
final class VectorSampler extends Sampler {
  private static final VectorSpecies<Byte> BYTES = ByteVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Integer> INTS = IntVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Long> LONGS = LongVector.SPECIES_PREFERRED;
  private static final int WIDTH = BYTES.length();
  private static final long[] BYTE_OFFSETS = {0, 8, 16, 24, 32, 40, 48, 56};

  /** By lane: the index of its word, then a bit for each of its four places that passed. */
  private final int[] indexes = new int[(Window.BLOCK + Window.SLACK) / Integer.BYTES];

  private final int[] passed = new int[indexes.length];

  /** Narrower vectors come without a gather instruction. */
  @Override
  boolean pays() {
    return (WIDTH == 32 || WIDTH == 64) && System.getProperty("os.arch").matches("amd64|x86_64");
  }

  @Override
  void sample(GramFilter filter, byte[] bytes, int first, int places, long[] marks) {
    int vectors = (places + WIDTH - 1) / WIDTH;
    for (int phase = 0; phase < Integer.BYTES; phase += filter.stride()) {
      samplePhase(filter, bytes, first + phase, vectors, phase);
    }
    for (int vector = 0; vector < vectors; vector++) {
      LongVector pairs =
          IntVector.fromArray(INTS, passed, vector * INTS.length()).reinterpretAsLongs();
      long found =
          pairs
              .or(pairs.lanewise(LSHR, 28))
              .and(0xff)
              .lanewise(LSHL, LongVector.fromArray(LONGS, BYTE_OFFSETS, 0))
              .reduceLanes(OR);
      int bit = vector * WIDTH;
      marks[bit / SPAN] = bit % SPAN == 0 ? found : marks[bit / SPAN] | found << bit;
    }
  }

  private void samplePhase(GramFilter filter, byte[] bytes, int first, int vectors, int phase) {
    GramFilter.Gram narrow = filter.narrow();
    GramFilter.Gram wide = filter.wide();
    int[] words = filter.words();
    int shift = filter.shift();
    int kept = (1 << phase) - 1;
    for (int vector = 0; vector < vectors; vector++) {
      int at = first + vector * WIDTH;
      int lane = vector * INTS.length();
      IntVector low =
          ByteVector.fromArray(BYTES, bytes, at - 8).reinterpretAsInts().or((int) Keys.BLUR);
      IntVector high =
          ByteVector.fromArray(BYTES, bytes, at - 4).reinterpretAsInts().or((int) Keys.BLUR);
      IntVector narrowHash =
          high.lanewise(LSHR, narrow.highShift())
              .mul(narrow.highFactor())
              .add(low.lanewise(LSHR, narrow.lowShift()).mul(narrow.lowFactor()));
      IntVector wideHash =
          high.lanewise(LSHR, wide.highShift())
              .mul(wide.highFactor())
              .add(low.lanewise(LSHR, wide.lowShift()).mul(wide.lowFactor()));
      narrowHash.lanewise(LSHR, shift).intoArray(indexes, lane);
      IntVector word = IntVector.fromArray(INTS, words, 0, indexes, lane);
      IntVector byNarrow =
          word.lanewise(LSHR, narrowHash).and(word.lanewise(LSHR, narrowHash.lanewise(LSHR, 5)));
      IntVector byWide =
          word.lanewise(LSHR, wideHash.lanewise(LSHR, 22))
              .and(word.lanewise(LSHR, wideHash.lanewise(LSHR, 27)));
      byNarrow
          .or(byWide)
          .and(1)
          .lanewise(LSHL, phase)
          .or(IntVector.fromArray(INTS, passed, lane).and(kept))
          .intoArray(passed, lane);
    }
  }
}
