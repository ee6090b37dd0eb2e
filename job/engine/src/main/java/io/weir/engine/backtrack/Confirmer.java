package io.weir.engine.backtrack;

import io.weir.engine.nfa.PositionGraph;
import io.weir.engine.nfa.StartFinder;
import io.weir.engine.stream.Longs;
import io.weir.engine.syntax.Expression;
import io.weir.engine.syntax.Node;

/**
 * Decides whether, and from where, a pattern has a match with a given end. Its regular form is
 * walked backwards to the possible starts, and only those are tried. One per thread.
 */
public final class Confirmer {
  private final StartFinder starts;
  private final Backtracker backtracker;
  private final boolean exact;

  /** Whether its regular form has an anchor, and so looks at what follows a match. */
  private final boolean anchors;

  private int start;

  public Confirmer(Expression expression, Code code) {
    starts = new StartFinder(new PositionGraph(expression.regular()));
    backtracker = new Backtracker(code);
    exact = expression.exact();
    anchors = hasAnchor(expression.regular());
  }

  private static boolean hasAnchor(Node node) {
    return node instanceof Node.Anchor
        || Node.childrenOf(node).stream().anyMatch(Confirmer::hasAnchor);
  }

  /** Renews the budget that the next confirmations share, for a search of {@code length} bytes. */
  public void grant(int length) {
    backtracker.grant(length);
  }

  /** Looks for the leftmost match that ends at {@code end}. */
  public Verdict confirm(Subject subject, int end) {
    if (anchors && !subject.knowsWhatFollows(end)) {
      return Verdict.NEEDS_LATER_BYTES;
    }
    if (!backtracker.spend(0)) {
      return Verdict.BUDGET_SPENT;
    }
    Longs found =
        starts.find(subject.data, subject.begin(), subject.lowestPlace(), end, subject.finish());
    backtracker.spend(starts.work());
    boolean blind = starts.wasCutShort() && !subject.startsAtFloor;
    for (int i = found.size() - 1; i >= 0; i--) {
      start = (int) found.get(i);
      Verdict verdict = exact ? Verdict.MATCH : backtracker.attempt(subject, start, end);
      blind |= verdict == Verdict.NEEDS_EARLIER_BYTES;
      if (verdict != Verdict.NO_MATCH && verdict != Verdict.NEEDS_EARLIER_BYTES) {
        return verdict;
      }
    }
    return blind ? Verdict.NEEDS_EARLIER_BYTES : Verdict.NO_MATCH;
  }

  /** Where the match that was just confirmed starts. */
  public int start() {
    return start;
  }
}
