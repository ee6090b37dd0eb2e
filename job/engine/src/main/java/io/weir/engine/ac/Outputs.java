package io.weir.engine.ac;

import io.weir.engine.codec.Input;
import io.weir.engine.codec.Output;
import io.weir.engine.packed.Ints;
import io.weir.engine.stream.Hits;

/**
 * What states report, as lists that share their tails with the lists of their suffixes. A list is
 * named by a handle of zero or more: {@link #NONE}, {@code report << 1 | 1} for the usual list of
 * one pattern, which needs no cell, or else the index just behind its first cell.
 *
 * @param cells pairs of a report and the handle of the rest
 */
record Outputs(int[] cells) {
  static final int NONE = 0;

  static Outputs read(Input in) {
    return new Outputs(in.ints());
  }

  /** The handle of a report followed by the list {@code rest}; may add a cell. */
  static int prepend(int report, int rest, Ints cells) {
    if (rest == NONE && report >>> 30 == 0) {
      return report << 1 | 1;
    }
    cells.add(report);
    cells.add(rest);
    return cells.size();
  }

  void report(int handle, int end, Hits hits) {
    int rest = handle;
    for (; rest != NONE && (rest & 1) == 0; rest = cells[rest - 1]) {
      hits.add(cells[rest - 2], end);
    }
    if (rest != NONE) {
      hits.add(rest >>> 1, end);
    }
  }

  long sizeInBytes() {
    return (long) Integer.BYTES * cells.length;
  }

  void write(Output out) {
    out.ints(cells);
  }
}
