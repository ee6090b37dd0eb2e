package io.weir.engine.literal;

import io.weir.engine.codec.Input;
import io.weir.engine.codec.Output;
import io.weir.engine.syntax.ByteSet;
import java.util.List;

/**
 * The filter for the keys of a range of lengths: one pass over the input.
 *
 * @param reportingRuns the bytes of which a run matches a short key at every place. Any other long
 *     run is looked at where it begins and then skipped
 */
record Tier(GramFilter grams, KeyFilter keys, ByteSet reportingRuns) {
  /** So many marks in one span suggest a run. */
  private static final int DENSE = 12;

  static Tier of(List<Literal> keys, GramFilter grams) {
    ByteSet runs = ByteSet.NONE;
    for (Literal key : keys) {
      if (Keys.lengthOf(key) < Keys.LENGTH && Keys.isRun(key.bytes(), key.bytes().length)) {
        ByteSet symbol = ByteSet.of(key.bytes()[0] & 0xff);
        runs = runs.union(key.caseless() ? symbol.caseless() : symbol);
      }
    }
    return new Tier(grams, KeyFilter.of(keys), runs);
  }

  /** Adds the places that a sampler's marks stand for, in order, as guesses of a full key. */
  void list(long[] marks, byte[] bytes, int first, int length, Guesses guesses) {
    int spans = (length + Sampler.SPAN - 1) / Sampler.SPAN;
    long marked = 0;
    for (int span = 0; span < spans; span++) {
      marked |= (marks[span] | -marks[span]) >>> 63 << span;
    }
    guesses.reserve(Long.bitCount(marked) * Sampler.SPAN);
    int[] places = guesses.all;
    int count = guesses.size;
    for (; marked != 0; marked &= marked - 1) {
      int span = Long.numberOfTrailingZeros(marked);
      int base = first + span * Sampler.SPAN;
      long found =
          marks[span] * ((1 << grams.stride()) - 1)
              & -1L >>> Math.max(0, (span + 1) * Sampler.SPAN - length);
      if (Long.bitCount(found) >= DENSE) {
        found = withoutRuns(found, base, bytes);
      }
      // Four at a time whether they are there or not, so that the loop's end is easy to predict.
      int at = count;
      count += Long.bitCount(found);
      do {
        for (int i = 0; i < 4; i++) {
          places[at + i] = Guesses.of(base + Long.numberOfTrailingZeros(found), Keys.LENGTH);
          found &= found - 1;
        }
        at += 4;
      } while (found != 0);
    }
    guesses.size = count;
  }

  /** Leaves out the places that have the same eight bytes before them as the place before. */
  private long withoutRuns(long found, int base, byte[] bytes) {
    // Bit i: the last byte before place base + i repeats the one before it.
    long repeats = 0;
    for (int i = 0; i < Sampler.SPAN; i += Long.BYTES) {
      repeats |= Keys.repeats(bytes, base + i - 1) << i;
    }
    long earlier = Keys.repeats(bytes, base - 1 - Long.BYTES) << 56;
    for (int width = 1; width < Keys.LENGTH; width *= 2) {
      repeats &= repeats << width | earlier >>> -width;
      earlier &= earlier << width;
    }
    long kept = found & ~repeats;
    if (!reportingRuns.isEmpty()) {
      for (long rest = found & repeats; rest != 0; rest &= rest - 1) {
        if (reportingRuns.contains(bytes[base + Long.numberOfTrailingZeros(rest) - 1] & 0xff)) {
          kept |= Long.lowestOneBit(rest);
        }
      }
    }
    return kept;
  }

  long sizeInBytes() {
    return 4L * grams.words().length + keys.sizeInBytes();
  }

  void write(Output out) {
    grams.write(out);
    keys.write(out);
    reportingRuns.write(out);
  }

  static Tier read(Input in) {
    return new Tier(GramFilter.read(in), KeyFilter.read(in), ByteSet.read(in));
  }
}
