package io.weir.flink.control;

import io.weir.schemas.RuleStatus;

/** A status in one line, for people. */
public final class StatusText {
  private StatusText() {}

  /** The line, without control characters. */
  public static String of(RuleStatus status) {
    String rules =
        "rules version %d: %,d rule%s"
            .formatted(status.getVersion(), status.getRules(), status.getRules() == 1 ? "" : "s");
    String why = status.getProblems().isEmpty() ? "" : status.getProblems().get(0);
    String more =
        status.getProblemCount() > 1 ? " (and " + (status.getProblemCount() - 1) + " more)" : "";
    String line =
        switch (status.getOutcome()) {
          case APPLIED ->
              "%s, %,d added, %,d removed%s; compiled in %,d ms, %,d bytes broadcast"
                  .formatted(
                      rules,
                      status.getAdded(),
                      status.getRemoved(),
                      status.getProblemCount() == 0
                          ? ""
                          : ", " + status.getProblemCount() + " skipped",
                      status.getCompileMillis(),
                      status.getBroadcastBytes());
          case REJECTED -> "update rejected, nothing changed: " + why + more;
          case INCOMPLETE -> "update incomplete, nothing changed: " + why;
          case STARTED ->
              "scanning with "
                  + rules
                  + (why.isEmpty() ? "" : "; WITHOUT rules that no longer load: " + why + more);
          case WAITING -> "waiting for rules; send some with 'weir rules push'";
          case UNKNOWN -> rules;
        };
    return line.replaceAll("\\p{Cc}", "?");
  }
}
