package io.weir.rules.model;

import io.weir.rules.threshold.Threshold;
import org.jspecify.annotations.Nullable;

/** Takes what an inspection finds, in the order of the payloads. */
public interface AlertSink {

  /** A look-around or back-reference could not be decided within its step budget. */
  String STEP_BUDGET = "step_budget";

  /** A look-around or back-reference needed more of the stream than is kept. */
  String MATCH_WINDOW = "match_window";

  /** A flow was open for longer than the rules that it began under are kept. */
  String FLOW_OUTLIVED_RULES = "flow_outlived_rules";

  void onAlert(Alert alert, Payload cause);

  /**
   * A match that is an alert only if its threshold admits it. That takes the matches of all flows,
   * so the sink decides; one that does not count takes them all.
   */
  default void onThresholdAlert(Alert alert, Payload cause, Threshold threshold) {
    onAlert(alert, cause);
  }

  /**
   * A limit was reached, so a match may have been missed.
   *
   * @param limit its name, fit for a metric
   * @param rule the id of the rule concerned, if it is one rule
   */
  void onLimit(String limit, @Nullable String rule);
}
