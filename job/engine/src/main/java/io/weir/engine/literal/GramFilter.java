package io.weir.engine.literal;

import io.weir.engine.codec.Input;
import io.weir.engine.codec.Output;
import io.weir.engine.stream.Window;
import java.util.List;

/**
 * The first stage of the filter. It hashes {@code width} bytes at every {@code stride}th place, and
 * a table says where near there a key may end. Each key is entered by its rarest grams, one for
 * each way the samples can fall on it.
 *
 * @param table by a gram's hash, bit j set if a key may end j bytes after the gram does
 */
record GramFilter(int width, int stride, byte[] table) {
  /** The most bytes between a gram's end and its key's. */
  static final int REACH = 4;

  /** Places whose marks fit a long, with the reach; every stride divides it. */
  private static final int CHUNK = 60;

  static GramFilter of(List<Literal> keys, int width, int stride) {
    GramFilter filter =
        new GramFilter(width, stride, new byte[1 << tableBits(keys.size(), width, stride)]);
    for (Literal key : keys) {
      for (int phase = 0; phase < stride; phase++) {
        int gap = rarestGap(key, width, stride, phase);
        long gram = Keys.of(key) >>> (8 * (Keys.LENGTH - gap - width));
        filter.table[slot(gram, filter.multiplier(), filter.shift())] |= (byte) (1 << gap);
      }
    }
    return filter;
  }

  /** The share of places that a filter for these keys can be expected to mark. */
  static double markedShare(List<Literal> keys, int width, int stride) {
    int step = keys.size() / 2048 + 1;
    double share = 0;
    for (int i = 0; i < keys.size(); i += step) {
      for (int phase = 0; phase < stride; phase++) {
        share +=
            step * odds(keys.get(i), width, rarestGap(keys.get(i), width, stride, phase)) / stride;
      }
    }
    return Math.min(1, share + (double) keys.size() / (1 << tableBits(keys.size(), width, stride)));
  }

  private static int tableBits(int keys, int width, int stride) {
    int roomy = Keys.indexBits(64L * keys * stride, 8, 15);
    return Math.min(8 * width, Math.max(roomy, Keys.indexBits(6L * keys, 8, 24)));
  }

  private static int rarestGap(Literal key, int width, int stride, int phase) {
    int rarest = phase;
    int most = Math.min(REACH, Keys.lengthOf(key) - width);
    for (int gap = phase + stride; gap <= most; gap += stride) {
      rarest = odds(key, width, gap) < odds(key, width, rarest) ? gap : rarest;
    }
    return rarest;
  }

  private static double odds(Literal key, int width, int gap) {
    int end = Keys.lengthOf(key) - gap;
    return ByteOdds.ofEitherCase(key.bytes(), end - width, end);
  }

  /** Shifted so far up that the bytes past the gram fall out of the product. */
  long multiplier() {
    return (Keys.MIX >>> (Long.SIZE - 8 * width) | 1) << (Long.SIZE - 8 * width);
  }

  int shift() {
    return Long.numberOfLeadingZeros(table.length - 1);
  }

  private static int slot(long gram, long multiplier, int shift) {
    return (int) ((gram | Keys.BLUR) * multiplier >>> shift);
  }

  /** Lists the places in the block where a key may end, in rising order; gives their number. */
  int mark(Window window, int[] ends) {
    int count = 0;
    long carry = 0;
    long wanted = -1L << REACH;
    for (int base = Window.START + 1 - REACH; base <= window.end; base += CHUNK) {
      int places = Math.min(CHUNK, window.end + 1 - base);
      long marks = carry | chunk(window.bytes, base - width, places);
      carry = marks >>> CHUNK;
      for (marks &= wanted & ~(-1L << places); marks != 0; marks &= marks - 1) {
        ends[count++] = base + Long.numberOfTrailingZeros(marks);
      }
      wanted = -1L;
    }
    return count;
  }

  private long chunk(byte[] bytes, int from, int places) {
    long multiplier = multiplier();
    int shift = shift();
    long marks = 0;
    for (int place = 0; place < places; place += stride) {
      marks |=
          (long)
                  table[
                      slot(Window.longAt(bytes, from + place), multiplier, shift)
                          & (table.length - 1)]
              << place;
    }
    return marks;
  }

  void write(Output out) {
    out.number(width);
    out.number(stride);
    out.bytes(table);
  }

  static GramFilter read(Input in) {
    return new GramFilter(in.integer(), in.integer(), in.bytes());
  }
}
