package io.weir.engine.explain;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;

/** The highest prices seen, at most one for a pattern. */
public final class Ranking {
  private static final Comparator<Price> HIGHEST_FIRST =
      Comparator.comparingDouble(Price::score).reversed().thenComparingInt(Price::pattern);

  private final TreeSet<Price> kept = new TreeSet<>(HIGHEST_FIRST);
  private final int most;
  private final double least;

  /** Keeps at most so many prices, of at least so much. */
  public Ranking(int most, double least) {
    this.most = most;
    this.least = least;
  }

  public void add(Price price) {
    boolean full = kept.size() == most;
    if (price.score() < least || (full && (most == 0 || price.score() < kept.last().score()))) {
      return;
    }
    kept.removeIf(other -> other.pattern() == price.pattern() && other.score() < price.score());
    if (kept.stream().noneMatch(other -> other.pattern() == price.pattern())) {
      kept.add(price);
    }
    if (kept.size() > most) {
      kept.pollLast();
    }
  }

  /** Highest first. */
  public List<Price> prices() {
    return new ArrayList<>(kept);
  }
}
