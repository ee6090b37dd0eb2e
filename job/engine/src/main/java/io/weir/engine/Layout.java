package io.weir.engine;

import java.util.Arrays;
import java.util.Locale;

/** How a set's automata are stored. Every layout finds the same matches. */
public enum Layout {
  /** The planner's choice. */
  AUTO,
  /** Literals and DFAs with 256 entries a state: the baseline. */
  TABLE,
  /** DFAs with up to eight alphabet compression tables. */
  ACT,
  /** DFAs with default transitions, and a bitmap and an array for the others. */
  D2FA,
  /** DFAs with default transitions and alphabet compression tables. */
  ACT_D2FA,
  /** DFAs with bitmaps and pointer indirection. */
  BITMAP,
  /** As {@link #BITMAP}, with merged states and labelled transitions. */
  MERGED,
  /** Literals in a compressed Aho-Corasick automaton whose states list their symbols. */
  AC_LINEAR,
  /** As {@link #AC_LINEAR}, with a bitmap in each state that branches. */
  AC_BITMAP,
  /** As {@link #AC_LINEAR}, with a lookup table in each state that branches. */
  AC_LOOKUP,
  /** As {@link #AC_LINEAR}, with Huffman-coded symbols. */
  AC_HUFFMAN,
  /** Literals in cached DFAs with next-state addressing. */
  CDFA;

  /** The name on the command line. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /**
   * The layout with a label.
   *
   * @throws IllegalArgumentException if there is none
   */
  public static Layout named(String label) {
    return Arrays.stream(values())
        .filter(layout -> layout.label().equals(label))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("unknown layout '" + label + "'"));
  }
}
