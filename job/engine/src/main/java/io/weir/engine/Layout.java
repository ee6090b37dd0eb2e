package io.weir.engine;

import java.util.Arrays;
import java.util.Locale;

/** How a set's automata are stored. Every layout finds the same matches. */
public enum Layout {
  /** The planner's choice. */
  AUTO;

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
