package io.weir.engine.ac;

import io.weir.engine.codec.Input;
import io.weir.engine.codec.Output;
import io.weir.engine.literal.Literal;
import io.weir.engine.literal.LiteralMatcher;
import io.weir.engine.packed.TooLargeException;
import io.weir.engine.stream.Hits;
import java.util.List;

/** The layout {@code table} for literals: the full DFA with 256 words a state. */
public final class FullAc implements ByCase.Automaton {
  /** What one state takes: its row and its handle. */
  public static final int STATE_BYTES = 257 * Integer.BYTES;

  private static final int MAX_STATES = 1_000_000;

  /** At a state's row plus a byte, the successor's row, complemented if the successor reports. */
  private final int[] next;

  private final int[] handles;
  private final Outputs outputs;

  private FullAc(int[] next, int[] handles, Outputs outputs) {
    this.next = next;
    this.handles = handles;
    this.outputs = outputs;
  }

  public static LiteralMatcher pack(List<Literal> literals) {
    TooLargeException.check(countStates(literals), MAX_STATES, "states of literals");
    return ByCase.pack(literals, (sorted, caseless) -> pack(new Trie(sorted), caseless));
  }

  /** How many states the automata of these literals have, found without building them. */
  public static long countStates(List<Literal> literals) {
    return ByCase.kinds(literals).stream().mapToLong(Trie::countStates).sum();
  }

  public static LiteralMatcher read(Input in) {
    return ByCase.read(in, part -> new FullAc(part.ints(), part.ints(), Outputs.read(part)));
  }

  private static FullAc pack(Trie trie, boolean caseless) {
    int[] next = new int[trie.states() << 8];
    int[] handles = new int[trie.states()];
    for (int state = 0; state < trie.states(); state++) {
      handles[state] = trie.handle(state);
      System.arraycopy(next, trie.failure(state) << 8, next, state << 8, 256);
      for (int child = trie.firstChild(state); child < trie.firstChild(state + 1); child++) {
        int word = trie.handle(child) == Outputs.NONE ? child << 8 : ~(child << 8);
        int symbol = trie.symbol(child);
        next[state << 8 | symbol] = word;
        if (caseless && symbol >= 'a' && symbol <= 'z') {
          next[state << 8 | (symbol ^ 0x20)] = word;
        }
      }
    }
    return new FullAc(next, handles, trie.outputs());
  }

  @Override
  public void scan(byte[] data, int from, int to, int[] state, int slot, Hits hits) {
    int row = state[slot] << 8;
    for (int at = from; at < to; at++) {
      row = next[row + (data[at] & 0xff)];
      if (row < 0) {
        row = ~row;
        outputs.report(handles[row >>> 8], at + 1, hits);
      }
    }
    state[slot] = row >>> 8;
  }

  @Override
  public long sizeInBytes() {
    return (long) STATE_BYTES * handles.length + outputs.sizeInBytes();
  }

  @Override
  public void write(Output out) {
    out.ints(next);
    out.ints(handles);
    outputs.write(out);
  }
}
