package io.weir.engine.ac;

import io.weir.engine.codec.Input;
import io.weir.engine.codec.Output;
import io.weir.engine.literal.Literal;
import io.weir.engine.literal.LiteralMatcher;
import io.weir.engine.stream.Hits;
import java.util.ArrayList;
import java.util.List;

/**
 * The layout {@code cdfa}: the literals in subsets, each a {@link CachedSubset}.
 *
 * <p>The paper cuts the set anywhere and gives each subset its own circuit. Here a subset is a
 * range of the sorted literals. It then begins with few symbols, so it has few cross transitions
 * and mostly rests at its root, where it costs nothing until one of those symbols comes.
 */
public final class CachedAc implements ByCase.Automaton {
  /** The ways that a set of the translation table may have. */
  public static final List<Integer> WAYS = List.of(2, 4, 8);

  /** A subset is a bit of an int, and an int of every flow's state. */
  public static final int MAX_SUBSETS = Integer.SIZE;

  /** About what the paper's subsets of Snort's rules have. */
  public static final int SYMBOLS_PER_SUBSET = 1 << 13;

  private final boolean caseless;
  private final CachedSubset[] subsets;

  /** For each symbol, the subsets that it takes from their root. */
  private final int[] woken = new int[256];

  /**
   * The transitions of some automata, without those to the root or its children, which the paper
   * does not count either.
   *
   * @param stored the basic transitions and the cross transitions of more than one step
   * @param cached the cross transitions of one step, which the cached state replaces
   */
  public record Census(long stored, long cached) {}

  private CachedAc(boolean caseless, List<CachedSubset> subsets) {
    this.caseless = caseless;
    this.subsets = subsets.toArray(CachedSubset[]::new);
    for (int subset = 0; subset < subsets.size(); subset++) {
      for (int symbol = 0; symbol < 256; symbol++) {
        if (subsets.get(subset).fromRoot().get(symbol) != Trie.ROOT) {
          woken[symbol] |= 1 << subset;
        }
      }
    }
  }

  public static LiteralMatcher pack(List<Literal> literals) {
    return pack(literals, SYMBOLS_PER_SUBSET, WAYS);
  }

  /** Packs subsets of about so many symbols, each with the best of these {@link #WAYS}. */
  public static LiteralMatcher pack(List<Literal> literals, int subsetSymbols, List<Integer> ways) {
    return ByCase.pack(
        literals,
        (sorted, caseless) ->
            new CachedAc(
                caseless,
                split(sorted, subsetSymbols).stream()
                    .map(subset -> CachedSubset.pack(new Trie(subset), ways))
                    .toList()));
  }

  public static LiteralMatcher read(Input in) {
    return ByCase.read(in, part -> new CachedAc(part.flag(), part.list(CachedSubset::read)));
  }

  /** Counts the transitions of the automata that {@link #pack(List)} builds. */
  public static Census census(List<Literal> literals) {
    return census(literals, SYMBOLS_PER_SUBSET);
  }

  /** Counts the transitions with subsets of about so many symbols. */
  public static Census census(List<Literal> literals, int subsetSymbols) {
    long stored = 0;
    long cached = 0;
    for (List<Literal> subset : subsets(literals, subsetSymbols)) {
      StoredTransitions transitions = new StoredTransitions(new Trie(subset));
      stored += transitions.count();
      cached += transitions.countCached();
    }
    return new Census(stored, cached);
  }

  /** The sorted literals of each subset that {@link #pack(List)} makes. */
  static List<List<Literal>> subsets(List<Literal> literals) {
    return subsets(literals, SYMBOLS_PER_SUBSET);
  }

  private static List<List<Literal>> subsets(List<Literal> literals, int subsetSymbols) {
    return ByCase.kinds(literals).stream()
        .flatMap(kind -> split(kind, subsetSymbols).stream())
        .toList();
  }

  private static List<List<Literal>> split(List<Literal> sorted, int subsetSymbols) {
    long symbols = sorted.stream().mapToLong(literal -> literal.bytes().length).sum();
    long count = Math.min(MAX_SUBSETS, (symbols + subsetSymbols - 1) / subsetSymbols);
    List<List<Literal>> subsets = new ArrayList<>();
    long seen = 0;
    int first = 0;
    for (int i = 0; i < sorted.size(); i++) {
      seen += sorted.get(i).bytes().length;
      if (seen * count >= symbols * (subsets.size() + 1)) {
        subsets.add(sorted.subList(first, i + 1));
        first = i + 1;
      }
    }
    return subsets;
  }

  @Override
  public int stateInts() {
    return subsets.length;
  }

  @Override
  public void scan(byte[] data, int from, int to, int[] states, int slot, Hits hits) {
    byte[] folding = ByCase.folding(caseless);
    int awake = 0;
    for (int subset = 0; subset < subsets.length; subset++) {
      awake |= states[slot + subset] == Trie.ROOT ? 0 : 1 << subset;
    }
    // Before the stream's first byte lies anything, but there all subsets are at their root.
    int previous = folding[data[from - 1] & 0xff] & 0xff;
    for (int at = from; at < to; at++) {
      int symbol = folding[data[at] & 0xff] & 0xff;
      int due = awake | woken[symbol];
      awake = 0;
      for (; due != 0; due &= due - 1) {
        int subset = Integer.numberOfTrailingZeros(due);
        int next = subsets[subset].step(states[slot + subset], previous, symbol);
        states[slot + subset] = next;
        if (next != Trie.ROOT) {
          awake |= 1 << subset;
          subsets[subset].report(next, at + 1, hits);
        }
      }
      previous = symbol;
    }
  }

  @Override
  public long sizeInBytes() {
    long size = (long) Integer.BYTES * woken.length;
    for (CachedSubset subset : subsets) {
      size += subset.sizeInBytes();
    }
    return size;
  }

  @Override
  public void write(Output out) {
    out.flag(caseless);
    out.list(List.of(subsets), CachedSubset::write);
  }
}
