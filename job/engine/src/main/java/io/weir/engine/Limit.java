package io.weir.engine;

/** Why a candidate of a pattern with look-around or back-references could not be decided. */
public enum Limit {
  /** Confirming the pattern's candidates took about a million steps within 4,096 bytes of input. */
  STEP_BUDGET,

  /** Deciding it takes bytes of the stream that lie more than 4,096 from its end. */
  WINDOW
}
