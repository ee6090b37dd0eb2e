package io.weir.engine.literal;

import io.weir.engine.codec.Output;
import io.weir.engine.stream.Hits;
import io.weir.engine.stream.Sheet;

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
    /** Looks ahead over a sheet that is not empty, whose pieces are then scanned in order. */
    default void prepare(Sheet sheet) {}

    /**
     * Reports each occurrence that ends in a piece, and moves the flow's first {@link #stateInts}
     * ints on to the piece's end.
     *
     * @param known how many bytes before the piece belong to its stream
     */
    void scan(Sheet sheet, int piece, int known, int[] state, Hits hits);
  }
}
