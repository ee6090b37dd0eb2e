package io.weir.engine.literal;

import io.weir.engine.codec.Output;
import io.weir.engine.stream.Hits;
import io.weir.engine.stream.Window;

/** All literals of a set in one layout. Immutable. */
public interface LiteralMatcher {
  /** How many ints a flow keeps for this matcher. A stream starts with all of them zero. */
  int stateInts();

  /** A search with whatever scratch space it needs, for one thread. */
  Search newSearch();

  /** The bytes that its arrays hold, any filter included. */
  long sizeInBytes();

  void write(Output out);

  /** One thread's use of a matcher. */
  interface Search {
    /**
     * Reports each occurrence that ends in the window's block, and moves the flow's first {@link
     * #stateInts} ints on to the block's end.
     */
    void scan(Window window, int[] state, Hits hits);
  }
}
