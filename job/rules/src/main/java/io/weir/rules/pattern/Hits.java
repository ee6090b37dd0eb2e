package io.weir.rules.pattern;

import io.weir.engine.Limit;
import io.weir.engine.MatchListener;
import io.weir.rules.family.Findings;
import io.weir.rules.model.AlertSink;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Holds the engine's matches for one payload in one lane until they are reported. Reused. */
final class Hits implements MatchListener {
  private static final int RECENT = 32;
  private static final int MOST_KEPT = 1024;

  private final Lane lane;
  private final Findings findings;
  private final BitSet masked;
  private final BitSet checked;

  /** The payload's hits that are not empty, which this joins with its first match. */
  private final List<Hits> toReport;

  /** Where the payload starts in its stream. */
  private long start;

  private int[] rules = new int[4];
  private long[] ends = new long[4];
  private int size;

  /**
   * One more than a rule that is among the hits with a match inside the record, at the rule's
   * number modulo the length. It keeps a rule that matches at every byte from filling the arrays.
   */
  private final int[] recent = new int[RECENT];

  Hits(Lane lane, Findings findings, List<Hits> toReport) {
    this.toReport = toReport;
    this.lane = lane;
    this.findings = findings;
    masked = lane.slot.masked();
    checked = lane.compiled.checked();
  }

  @Override
  public void onMatch(int rule, long end) {
    if (masked.get(rule)) {
      return;
    }
    if (!checked.get(rule)) {
      if (findings.onlyCounts()) {
        findings.countOne();
        return;
      } else if (!findings.options().allMatches() && end > start) {
        if (recent[rule % RECENT] == rule + 1) {
          return;
        }
        recent[rule % RECENT] = rule + 1;
      }
    }
    if (size == 0) {
      toReport.add(this);
    } else if (size == rules.length) {
      rules = Arrays.copyOf(rules, 2 * size);
      ends = Arrays.copyOf(ends, 2 * size);
    }
    rules[size] = rule;
    ends[size++] = end;
  }

  @Override
  public void onLimit(int rule, long end, Limit limit) {
    if (!masked.get(rule)) {
      String name = limit == Limit.STEP_BUDGET ? AlertSink.STEP_BUDGET : AlertSink.MATCH_WINDOW;
      findings.limit(name, lane.rule(rule).id());
    }
  }

  Hits forPayloadAt(long start) {
    this.start = start;
    return this;
  }

  /** Hands the hits over, and is then ready for another payload. */
  void drainTo(List<Candidate> candidates) {
    for (int i = 0; i < size; i++) {
      candidates.add(new Candidate(lane.rule(rules[i]), ends[i]));
    }
    size = 0;
    Arrays.fill(recent, 0);
    if (rules.length > MOST_KEPT) {
      rules = new int[MOST_KEPT];
      ends = new long[MOST_KEPT];
    }
  }
}
