package io.weir.rules.ids.rule;

import io.weir.rules.threshold.Threshold;
import io.weir.traffic.packet.Route;

/**
 * A rule's threshold, and what its matches are counted by.
 *
 * @param threshold without a key
 */
public record Tracking(Threshold threshold, By by) {

  /** The values of {@code track}. */
  public enum By {
    SRC,
    DST,
    BOTH,
    RULE,
    FLOW
  }

  /** The threshold for a match of a rule on a route of a flow. */
  public Threshold of(String rule, Route route, String flow) {
    boolean ascending = route.source().compareTo(route.destination()) <= 0;
    Route pair = ascending ? route : route.reversed();
    String tracked =
        switch (by) {
          case SRC -> route.source().toString();
          case DST -> route.destination().toString();
          case BOTH -> pair.source() + " " + pair.destination();
          case RULE -> "";
          case FLOW -> flow;
        };
    return threshold.withKey(rule + " " + tracked);
  }
}
