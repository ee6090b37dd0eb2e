package io.weir.engine.ac;

import io.weir.engine.literal.Literal;
import io.weir.engine.stream.Hits;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;

/** An Aho-Corasick automaton to look at. State 0 is the root. */
public final class TrieView {
  private final Trie trie;
  private final boolean caseless;

  private TrieView(List<Literal> sorted) {
    trie = new Trie(sorted);
    caseless = sorted.get(0).caseless();
  }

  /** One for the case-sensitive literals and one for the caseless, if there are any. */
  public static List<TrieView> of(List<Literal> literals) {
    return ByCase.kinds(literals).stream().map(TrieView::new).toList();
  }

  public boolean caseless() {
    return caseless;
  }

  public int states() {
    return trie.states();
  }

  /** The state that a byte leads to by a forward transition, or 0. */
  public int child(int state, int symbol) {
    return trie.child(state, symbol);
  }

  public int failure(int state) {
    return trie.failure(state);
  }

  /** The reports of all literals that end in a state. */
  public int[] reports(int state) {
    Hits hits = new Hits();
    trie.outputs().report(trie.handle(state), 0, hits);
    return LongStream.concat(
            Arrays.stream(hits.matches.toArray()), Arrays.stream(hits.signals.toArray()))
        .mapToInt(Hits::report)
        .toArray();
  }
}
