package io.weir.engine.literal;

import io.weir.engine.codec.Input;
import io.weir.engine.codec.Output;
import io.weir.engine.stream.Window;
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

  /** Lists the places in the block that pass the first stage, in order; gives their number. */
  int mark(Window window, Sampler sampler, long[] marks, int[] places) {
    int first = Window.START + 1;
    int length = window.end - Window.START;
    int stride = grams.stride();
    sampler.sample(grams, window.bytes, first, length, marks);
    int count = 0;
    for (int span = 0; span * Sampler.SPAN < length; span++) {
      int base = first + span * Sampler.SPAN;
      long found =
          marks[span] * ((1 << stride) - 1)
              & -1L >>> Math.max(0, base + Sampler.SPAN - 1 - window.end);
      if (Long.bitCount(found) >= DENSE) {
        found = withoutRuns(found, base, window);
      }
      for (; found != 0; found &= found - 1) {
        places[count++] = base + Long.numberOfTrailingZeros(found);
      }
    }
    return count;
  }

  private long withoutRuns(long found, int base, Window window) {
    long kept = found;
    for (long rest = found; rest != 0; rest &= rest - 1) {
      int place = base + Long.numberOfTrailingZeros(rest);
      long last = Window.longAt(window.bytes, place - Keys.LENGTH);
      if (last == Long.rotateLeft(last, 8)
          && place - Keys.LENGTH >= window.floor
          && !reportingRuns.contains((int) last & 0xff)) {
        int end = Keys.endOfRun(window.bytes, place - 1, base + Sampler.SPAN - 1);
        long inside = -2L << (place - base) & ~(-2L << (end - base));
        kept &= ~inside;
        rest &= ~inside;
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
