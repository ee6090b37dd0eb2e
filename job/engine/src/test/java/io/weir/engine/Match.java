package io.weir.engine;

import java.util.Comparator;

/** A match as the tests compare it. */
record Match(int pattern, long end) implements Comparable<Match> {
  @Override
  public int compareTo(Match other) {
    return Comparator.comparingLong(Match::end)
        .thenComparingInt(Match::pattern)
        .compare(this, other);
  }
}
