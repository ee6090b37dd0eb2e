package io.weir.rules.ids.keyword;

import io.weir.rules.ids.rule.Tracking;
import io.weir.rules.threshold.Threshold;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** {@code threshold} and {@code detection_filter}. */
final class ThresholdKeywords {
  private static final int MOST = Integer.MAX_VALUE;

  /** A back-off has no window of its own; its count is forgotten after a day. */
  private static final int BACKOFF_SECONDS = 86_400;

  private ThresholdKeywords() {}

  static void threshold(Option option, Draft rule) {
    Map<String, Option> settings = settings(option);
    Threshold.Type type =
        switch (required(settings, "type", option).value().toLowerCase(Locale.ROOT)) {
          case "limit" -> Threshold.Type.LIMIT;
          case "threshold" -> Threshold.Type.THRESHOLD;
          case "both" -> Threshold.Type.BOTH;
          case "backoff" -> Threshold.Type.BACKOFF;
          default -> throw option.bad("the type must be limit, threshold, both or backoff");
        };
    track(type, settings, option, rule);
  }

  static void detectionFilter(Option option, Draft rule) {
    Map<String, Option> settings = settings(option);
    if (settings.containsKey("type")) {
      throw option.bad("has no type");
    }
    track(Threshold.Type.DETECTION_FILTER, settings, option, rule);
  }

  private static void track(
      Threshold.Type type, Map<String, Option> settings, Option option, Draft rule) {
    if (rule.tracking != null) {
      throw option.bad("a rule can have only one threshold or detection_filter");
    }
    Tracking.By by =
        switch (required(settings, "track", option).value().toLowerCase(Locale.ROOT)) {
          case "by_src" -> Tracking.By.SRC;
          case "by_dst" -> Tracking.By.DST;
          case "by_both" -> Tracking.By.BOTH;
          case "by_rule" -> Tracking.By.RULE;
          case "by_flow" -> Tracking.By.FLOW;
          default -> throw option.bad("track must be by_src, by_dst, by_both, by_rule or by_flow");
        };
    boolean backoff = type == Threshold.Type.BACKOFF;
    Threshold threshold =
        new Threshold(
            "",
            type,
            (int) required(settings, "count", option).number(1, MOST),
            backoff ? BACKOFF_SECONDS : (int) required(settings, "seconds", option).number(0, MOST),
            backoff ? (int) required(settings, "multiplier", option).number(2, MOST) : 0);
    rule.tracking = new Tracking(threshold, by);
  }

  private static Map<String, Option> settings(Option option) {
    Map<String, Option> settings = new HashMap<>();
    for (Option part : option.parts()) {
      if (!Set.of("type", "track", "count", "seconds", "multiplier").contains(part.firstWord())) {
        throw option.unsupported("the setting '" + part.value() + "'");
      }
      settings.put(part.firstWord(), part.rest());
    }
    return settings;
  }

  private static Option required(Map<String, Option> settings, String name, Option option) {
    Option value = settings.get(name);
    if (value == null) {
      throw option.bad("needs the setting " + name);
    }
    return value;
  }
}
