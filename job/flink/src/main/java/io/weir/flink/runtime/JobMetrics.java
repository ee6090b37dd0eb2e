package io.weir.flink.runtime;

import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.Gauge;
import org.apache.flink.metrics.MetricGroup;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Every metric of the job, in the group {@code weir} of the operator that keeps it. */
public final class JobMetrics {
  private static final Logger LOG = LoggerFactory.getLogger(JobMetrics.class);

  /** Beyond this many pairs of limit and rule, a limit is counted under the rule "other". */
  private static final int MOST_SERIES = 1000;

  private static final String NO_RULE = "none";

  /** Shared, so that the subtasks of one process do not each log the same limit. */
  private static final Set<String> LOGGED = ConcurrentHashMap.newKeySet();

  private final MetricGroup group;
  private final Map<String, Counter> limits = new HashMap<>();

  /** The metrics of one subtask of an operator. */
  public JobMetrics(MetricGroup operator) {
    group = operator.addGroup("weir");
  }

  /** Payloads inspected. */
  public Counter payloads() {
    return group.counter("payloads");
  }

  /** Payload bytes inspected. */
  public Counter bytes() {
    return group.counter("bytes");
  }

  /** Alerts raised, before thresholds. */
  public Counter alerts() {
    return group.counter("alerts");
  }

  /** Alerts that a threshold held back. */
  public Counter alertsSuppressed() {
    return group.counter("alerts_suppressed");
  }

  /** Records that could not be decoded. */
  public Counter deadLetters() {
    return group.counter("dead_letters");
  }

  /** Flows ended by the idle timeout. */
  public Counter flowsTimedOut() {
    return group.counter("flows_timed_out");
  }

  /** Reports the flows that hold state. */
  public void openFlows(Gauge<Long> gauge) {
    group.gauge("open_flows", gauge);
  }

  /** Reports the version of the rules in effect. */
  public void rulesVersion(Gauge<Long> gauge) {
    group.gauge("rules_version", gauge);
  }

  /** Reports the size of the compiled rules, with the segments kept for open flows. */
  public void automatonBytes(Gauge<Long> gauge) {
    group.gauge("automaton_bytes", gauge);
  }

  /** Counts a limit by its name and rule, and logs it the first time. */
  public void limitHit(String limit, @Nullable String rule) {
    String of = requireNonNullElse(rule, NO_RULE);
    boolean room = limits.size() < MOST_SERIES || limits.containsKey(limit + ' ' + of);
    String label = room ? of : "other";
    limits.computeIfAbsent(limit + ' ' + label, key -> newLimit(limit, label)).inc();
  }

  private Counter newLimit(String limit, String rule) {
    if (LOGGED.add(limit + ' ' + rule)) {
      LOG.warn(
          "the limit {} was reached{}; a match may be missed, see the metric weir_limit_rule_hits",
          limit,
          rule.equals(NO_RULE) ? "" : " (rule: " + rule.replaceAll("\\p{Cc}", "?") + ")");
    }
    return group.addGroup("limit", limit).addGroup("rule", rule).counter("hits");
  }
}
