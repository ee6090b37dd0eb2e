package io.weir.engine.literal;

import java.util.ArrayList;
import java.util.List;

/**
 * Chooses the filter's passes, and the stride and grams of each. Short keys force narrow grams and
 * small strides, so they get a pass of their own where that is cheaper than slowing all the others.
 */
final class TierPlanner {
  /** What it costs to look closer at one place, in samples. */
  private static final double PLACE_COST = 12;

  /** What a pass costs for each byte besides its samples. */
  private static final double PASS_COST = 0.1;

  /** How many keys stand for all when odds are added up. */
  private static final int SAMPLED_KEYS = 512;

  private record Pass(List<Literal> keys, GramFilter filter, double cost) {}

  private TierPlanner() {}

  static List<Tier> plan(List<Literal> keys) {
    int[] lengths = keys.stream().mapToInt(Keys::lengthOf).distinct().sorted().toArray();
    // The cheapest passes for the first 0, 1, 2, ... of those lengths.
    List<List<Pass>> cheapest = new ArrayList<>(List.of(List.of()));
    for (int to = 0; to < lengths.length; to++) {
      List<Pass> best = List.of();
      for (int from = 0; from <= to; from++) {
        List<Pass> passes = new ArrayList<>(cheapest.get(from));
        passes.add(cheapestPass(keys, lengths[from], lengths[to]));
        best = best.isEmpty() || cost(passes) < cost(best) ? passes : best;
      }
      cheapest.add(best);
    }
    return cheapest.get(lengths.length).stream()
        .map(pass -> Tier.of(pass.keys, pass.filter))
        .toList();
  }

  private static double cost(List<Pass> passes) {
    return passes.stream().mapToDouble(Pass::cost).sum();
  }

  private static Pass cheapestPass(List<Literal> all, int shortest, int longest) {
    List<Literal> keys =
        all.stream()
            .filter(key -> Keys.lengthOf(key) >= shortest && Keys.lengthOf(key) <= longest)
            .toList();
    Pass best = pass(keys, shortest, longest, 1);
    for (int stride : GramFilter.STRIDES) {
      if (stride > 1 && stride <= shortest) {
        Pass pass = pass(keys, shortest, longest, stride);
        best = pass.cost < best.cost ? pass : best;
      }
    }
    return best;
  }

  private static Pass pass(List<Literal> keys, int shortest, int longest, int stride) {
    int narrow = shortest + 1 - stride;
    int wide = narrow;
    double odds = odds(keys, stride, narrow, wide);
    for (int wider = narrow + 1; wider <= longest; wider++) {
      double theirs = odds(keys, stride, narrow, wider);
      wide = theirs < odds ? wider : wide;
      odds = Math.min(odds, theirs);
    }
    GramFilter filter = GramFilter.of(keys, stride, narrow, wide);
    return new Pass(
        keys,
        filter,
        PASS_COST + 1.0 / stride + PLACE_COST * Math.min(1, odds + filter.accidents()));
  }

  /**
   * The share of samples that will truly hold one of the grams under which the keys are entered.
   */
  private static double odds(List<Literal> keys, int stride, int narrow, int wide) {
    int step = keys.size() / SAMPLED_KEYS + 1;
    double odds = 0;
    for (int i = 0; i < keys.size(); i += step) {
      for (int end = Keys.lengthOf(keys.get(i)), gap = 0; gap < stride; gap++, end--) {
        odds +=
            step
                * ByteOdds.ofEitherCase(
                    keys.get(i).bytes(), end - (end >= wide ? wide : narrow), end);
      }
    }
    return odds;
  }
}
