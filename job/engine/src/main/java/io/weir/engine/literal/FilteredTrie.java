package io.weir.engine.literal;

import io.weir.engine.codec.Input;
import io.weir.engine.codec.Output;
import io.weir.engine.stream.Hits;
import io.weir.engine.stream.Window;
import java.util.List;

/**
 * The default layout of literals. A filter finds where a key may end, the {@link KeyTable} settles
 * it, and the {@link Trie} takes over for as long as eight bytes or more of some literal are
 * matched. No byte is followed twice, so the time is linear whatever the input.
 *
 * <p>A flow's state is where it stands in the trie: once for the case-sensitive literals, once for
 * the caseless ones.
 */
public final class FilteredTrie implements LiteralMatcher {
  private static final int FULL_KEY = 1 << (Keys.LENGTH - 1);

  private final Tier[] tiers;
  private final KeyTable table;
  private final Trie trie;

  private FilteredTrie(List<Tier> tiers, KeyTable table, Trie trie) {
    this.tiers = tiers.toArray(Tier[]::new);
    this.table = table;
    this.trie = trie;
  }

  public static FilteredTrie pack(List<Literal> literals) {
    TrieBuilder.Result built = TrieBuilder.build(literals);
    return new FilteredTrie(TierPlanner.plan(built.keys()), built.table(), built.trie());
  }

  public static FilteredTrie read(Input in) {
    return new FilteredTrie(in.list(Tier::read), KeyTable.read(in), Trie.read(in));
  }

  @Override
  public void write(Output out) {
    out.list(List.of(tiers), Tier::write);
    table.write(out);
    trie.write(out);
  }

  @Override
  public int stateInts() {
    return 2;
  }

  @Override
  public long sizeInBytes() {
    return filterBytes() + table.sizeInBytes() + trie.sizeInBytes();
  }

  /** The part of {@link #sizeInBytes} that is filter. */
  public long filterBytes() {
    return List.of(tiers).stream().mapToLong(Tier::sizeInBytes).sum();
  }

  @Override
  public Search newSearch() {
    return new FilteredSearch();
  }

  private final class FilteredSearch implements Search {
    private final SamplerChoice samplers = new SamplerChoice();
    private final long[] marks = new long[Window.BLOCK / Sampler.SPAN];
    private final int[] places = new int[Window.BLOCK];
    private final int[] lengths = new int[Long.SIZE];

    /** For each case mode, how far the trie has followed the input. */
    private final int[] followed = new int[2];

    @Override
    public void scan(Window window, int[] state, Hits hits) {
      for (int mode = 0; mode < 2; mode++) {
        followed[mode] = Window.START;
        if (state[mode] != 0) {
          keep(
              mode,
              trie.resume(state[mode], mode == 1, window.bytes, Window.START, window.end, hits),
              state);
        }
      }
      Sampler sampler = samplers.next(window.end - Window.START);
      for (Tier tier : tiers) {
        int count = tier.mark(window, sampler, marks, places);
        for (int from = 0; from < count; from += Long.SIZE) {
          long kept = sift(tier.keys(), window.bytes, from, Math.min(Long.SIZE, count - from));
          for (; kept != 0; kept &= kept - 1) {
            int i = Long.numberOfTrailingZeros(kept);
            confirm(tier.keys(), places[from + i], lengths[i], window, state, hits);
          }
        }
      }
    }

    /**
     * Fills {@link #lengths} for up to 64 places, and gives a bit for each that has any. No branch
     * and no address of a store depends on a load here, so the places overlap in the processor.
     */
    private long sift(KeyFilter keys, byte[] bytes, int from, int count) {
      long kept = 0;
      for (int i = 0; i < count; i++) {
        int possible = keys.lengths(Window.longAt(bytes, places[from + i] - Keys.LENGTH));
        lengths[i] = possible;
        kept |= (long) (-possible >>> 31) << i;
      }
      return kept;
    }

    private void confirm(
        KeyFilter keys, int end, int possible, Window window, int[] state, Hits hits) {
      long last = Window.longAt(window.bytes, end - Keys.LENGTH);
      int inStream = possible & ((1 << Math.min(Keys.LENGTH, end - window.floor)) - 1);
      for (int rest = inStream & ~FULL_KEY; rest != 0; rest &= rest - 1) {
        int length = Integer.numberOfTrailingZeros(rest) + 1;
        if (keys.holds(last, length) != 0) {
          long lists = table.find(last, length);
          trie.report((int) lists, end, hits);
          trie.report((int) (lists >>> 32), end, hits);
        }
      }
      if (inStream >= FULL_KEY && end > Math.min(followed[0], followed[1])) {
        long states = table.find(last, Keys.LENGTH);
        for (int mode = 0; states != 0; mode++, states >>>= 32) {
          if ((int) states != 0 && end > followed[mode]) {
            keep(
                mode,
                trie.enter((int) states, mode == 1, window.bytes, end, window.end, hits),
                state);
          }
        }
      }
    }

    private void keep(int mode, long stop, int[] state) {
      followed[mode] = (int) (stop >>> 32);
      state[mode] = (int) stop;
    }
  }
}
