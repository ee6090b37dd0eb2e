package io.weir.engine.backtrack;

/** How a try of the {@link Backtracker} ended. */
public enum Verdict {
  MATCH,
  NO_MATCH,
  BUDGET_SPENT,

  /** It would have had to read past the bytes at hand. */
  NEEDS_LATER_BYTES,

  /** It would have had to read before the bytes at hand. */
  NEEDS_EARLIER_BYTES
}
