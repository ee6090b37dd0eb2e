package io.weir.engine;

import io.weir.engine.backtrack.Backtracker;
import io.weir.engine.backtrack.Code;
import io.weir.engine.backtrack.Confirmer;
import io.weir.engine.backtrack.Subject;
import io.weir.engine.backtrack.Verdict;
import io.weir.engine.syntax.Expression;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Matches a {@link Regex} against bytes in memory, by backtracking. One per thread. Its subject is
 * {@code data[begin, limit)}, whose ends are those that anchors see; places are indexes into data.
 */
public final class RegexMatcher {
  /** How a search ended. */
  public enum Outcome {
    FOUND,
    NOT_FOUND,

    /** Given up after a million steps and 16 for each byte: there may or may not be a match. */
    BUDGET_SPENT
  }

  private final Expression expression;
  private final Code code;
  private final Backtracker backtracker;
  private final Subject subject = new Subject();
  private @Nullable Confirmer confirmer;
  private boolean found;

  RegexMatcher(Expression expression, Code code) {
    this.expression = expression;
    this.code = code;
    backtracker = new Backtracker(code);
  }

  /** Looks for the match that PCRE would find first, from {@code from} on. */
  public Outcome find(byte[] data, int begin, int from, int limit) {
    check(data, begin, from, limit);
    backtracker.grant(limit - from);
    Verdict verdict = code.starts().search(backtracker, subject.whole(data, begin, limit), from);
    found = verdict == Verdict.MATCH;
    return found
        ? Outcome.FOUND
        : verdict == Verdict.NO_MATCH ? Outcome.NOT_FOUND : Outcome.BUDGET_SPENT;
  }

  /** How much work the last {@link #find} was, for a caller that keeps a budget over many. */
  public long steps() {
    return backtracker.stepsTaken();
  }

  /** How many groups capture, the whole match apart. */
  public int groupCount() {
    return expression.groups();
  }

  /**
   * Where a group of the match just found starts, or -1 if it took no part; 0 is the whole match.
   */
  public int start(int group) {
    return slot(group, 0);
  }

  /** Where a group of the match just found ends, or -1 if it took no part; 0 is the whole match. */
  public int end(int group) {
    return slot(group, 1);
  }

  private int slot(int group, int side) {
    if (!found) {
      throw new IllegalStateException("no match was found");
    }
    return backtracker.slot(2 * Objects.checkIndex(group, groupCount() + 1) + side);
  }

  /** The leftmost start of a match that ends at {@code end}, or -1 if none is found. */
  public int startOf(byte[] data, int begin, int end, int limit) {
    check(data, begin, end, limit);
    if (confirmer == null) {
      confirmer = new Confirmer(expression, code);
    }
    confirmer.grant(end - begin);
    return confirmer.confirm(subject.whole(data, begin, limit), end) == Verdict.MATCH
        ? confirmer.start()
        : -1;
  }

  private static void check(byte[] data, int begin, int place, int limit) {
    Objects.checkFromToIndex(begin, place, limit);
    Objects.checkFromToIndex(place, limit, data.length);
  }
}
