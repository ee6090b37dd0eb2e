package io.weir.engine.ac;

/** How {@link CompressedAc} stores a state with several forward transitions. */
public enum Encoding {
  /** A list of symbols beside a list of children. */
  LINEAR,
  /** A bit for each symbol, and a list of children. */
  BITMAP,
  /** A child for each symbol. */
  LOOKUP,
  /** As {@link #LINEAR}, with Huffman codes for all stored symbols. */
  HUFFMAN;

  /** A state with more children than this is a lookup table in every encoding. */
  static final int MAX_LISTED = 64;

  boolean looksUp(int children) {
    return this == LOOKUP || children > MAX_LISTED;
  }
}
