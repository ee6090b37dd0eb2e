package io.weir.engine.literal;

import io.weir.engine.codec.Input;
import io.weir.engine.codec.Output;
import io.weir.engine.stream.Hits;
import io.weir.engine.stream.Sheet;
import java.util.List;
import java.util.stream.Stream;

/**
 * The default layout of literals. A filter finds where a key may end, the {@link KeyTables} settle
 * it, and the {@link Trie} takes over for as long as eight bytes or more of some literal are
 * matched. No byte is followed twice, so the time is linear whatever the input.
 *
 * <p>A flow's state is where it stands in the trie: once for the case-sensitive literals, once for
 * the caseless ones.
 */
public final class FilteredTrie implements LiteralMatcher {
  private final Tier[] tiers;
  private final KeyTables tables;
  private final Trie trie;

  private FilteredTrie(List<Tier> tiers, KeyTables tables, Trie trie) {
    this.tiers = tiers.toArray(Tier[]::new);
    this.tables = tables;
    this.trie = trie;
  }

  public static FilteredTrie pack(List<Literal> literals) {
    TrieBuilder.Result built = TrieBuilder.build(literals);
    return new FilteredTrie(TierPlanner.plan(built.keys()), built.tables(), built.trie());
  }

  public static FilteredTrie read(Input in) {
    return new FilteredTrie(in.list(Tier::read), KeyTables.read(in), Trie.read(in));
  }

  @Override
  public void write(Output out) {
    out.list(List.of(tiers), Tier::write);
    tables.write(out);
    trie.write(out);
  }

  @Override
  public int stateInts() {
    return Keys.MODES;
  }

  @Override
  public long sizeInBytes() {
    return filterBytes() + tables.sizeInBytes() + trie.sizeInBytes();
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
    private final KeyFinder[] finders =
        Stream.of(tiers).map(tier -> new KeyFinder(tier, tables, trie)).toArray(KeyFinder[]::new);
    private final FoundKeys[] found =
        Stream.of(finders).flatMap(each -> each.results().stream()).toArray(FoundKeys[]::new);

    /** Whether {@link #found} may hold anything. */
    private boolean any;

    /** The end of the first key that has not been taken. */
    private int nextEnd;

    /** For each case mode, how far the trie has followed the input. */
    private final int[] followed = new int[Keys.MODES];

    @Override
    public void prepare(Sheet sheet) {
      for (int i = 0; any && i < found.length; i++) {
        found[i].clear();
      }
      Sampler sampler = samplers.next(sheet.end() - Sheet.FIRST);
      any = false;
      for (KeyFinder finder : finders) {
        any |= finder.find(sheet, sampler);
      }
      nextEnd = any ? 0 : Integer.MAX_VALUE;
    }

    @Override
    public void scan(Sheet sheet, int piece, int known, int[] state, Hits hits) {
      if (nextEnd <= sheet.end(piece) || (state[0] | state[1]) != 0) {
        follow(sheet.bytes(), sheet.start(piece), sheet.end(piece), known, state, hits);
      }
    }

    private void follow(byte[] bytes, int start, int end, int known, int[] state, Hits hits) {
      for (int mode = 0; mode < Keys.MODES; mode++) {
        followed[mode] = start;
        if (state[mode] != 0) {
          keep(mode, trie.resume(state[mode], mode == 1, bytes, start, end, hits), state);
        }
      }
      nextEnd = Integer.MAX_VALUE;
      for (FoundKeys keys : found) {
        int at = keys.nextEnd();
        for (; at <= end; at = keys.nextEnd()) {
          long key = keys.take();
          int value = FoundKeys.valueOf(key);
          if (at <= start || at - FoundKeys.lengthOf(key) < start - known) {
            continue;
          }
          if (!keys.areFull) {
            trie.report(value, at, hits);
          } else if (at > followed[keys.mode]) {
            keep(keys.mode, trie.enter(value, keys.mode == 1, bytes, at, end, hits), state);
          }
        }
        nextEnd = Math.min(nextEnd, at);
      }
    }

    private void keep(int mode, long stop, int[] state) {
      followed[mode] = (int) (stop >>> 32);
      state[mode] = (int) stop;
    }
  }
}
