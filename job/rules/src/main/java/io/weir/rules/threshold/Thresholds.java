package io.weir.rules.threshold;

import java.util.HashMap;
import java.util.Map;

/** The open windows of one input, in memory. Closed ones are dropped as the table grows. */
public final class Thresholds {
  private static final int FIRST_SWEEP = 1 << 16;

  private final Map<String, ThresholdState> windows = new HashMap<>();
  private int nextSweep = FIRST_SWEEP;

  /** Counts a match, given in the input's order, and says whether it alerts. */
  public boolean admit(Threshold threshold, long timeMicros) {
    if (windows.size() >= nextSweep) {
      windows.values().removeIf(window -> window.closesMicros() <= timeMicros);
      nextSweep = Math.max(FIRST_SWEEP, 2 * windows.size());
    }
    return windows
        .computeIfAbsent(threshold.key(), key -> new ThresholdState())
        .admit(threshold, timeMicros);
  }
}
