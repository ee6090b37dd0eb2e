package io.weir.cli.explain;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** A logarithmic scale from the values {@code low} and {@code high} to two coordinates. */
record Axis(double low, double high, double from, double to) {
  /** Keeps points off the frame. */
  private static final double MARGIN = 1.6;

  /** A scale with a margin around positive values; it spans at least two ticks. */
  static Axis around(DoubleSummaryStatistics values, double from, double to) {
    double least = values.getMin() / MARGIN;
    return new Axis(least, Math.max(values.getMax() * MARGIN, 5 * least), from, to);
  }

  double place(double value) {
    return from + (to - from) * Math.log(value / low) / Math.log(high / low);
  }

  /** The powers of ten, with their doubles and fivefolds where there is room. */
  List<Double> ticks() {
    List<Double> ticks = new ArrayList<>();
    for (int power = (int) Math.floor(Math.log10(low)); Math.pow(10, power) <= high; power++) {
      for (int factor : high / low > 1000 ? new int[] {1} : new int[] {1, 2, 5}) {
        ticks.add(factor * Math.pow(10, power));
      }
    }
    ticks.removeIf(tick -> tick < low || tick > high);
    return ticks;
  }
}
