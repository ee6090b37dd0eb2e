package io.weir.engine.run;

import io.weir.engine.backtrack.Code;
import io.weir.engine.backtrack.Confirmer;
import io.weir.engine.backtrack.Subject;
import io.weir.engine.backtrack.Verdict;
import io.weir.engine.stream.Hits;
import io.weir.engine.stream.Longs;
import io.weir.engine.stream.Window;
import io.weir.engine.syntax.Expression;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Confirms the candidates of patterns with look-around, back-references or atomic groups. A
 * candidate sees {@link #REACH} bytes of the stream on either side of its end, however the stream
 * was cut, and waits in the flow for as long as it needs bytes that are still to come. A pattern's
 * candidates in one block share one step budget. One per thread.
 */
final class Candidates {
  static final int REACH = Window.MAX_HISTORY / 2;

  /** The candidates that were given up for want of steps, and for want of bytes, as hits. */
  final Longs overBudget = new Longs();

  final Longs outOfReach = new Longs();

  private final List<Confirmed> patterns;
  private final @Nullable Confirmer[] confirmers;
  private final Window window;
  private final Hits hits;
  private final Subject subject = new Subject();

  /** Hits whose report is an index into the patterns. */
  private final Longs found = new Longs();

  /** The block in which each pattern's budget was last renewed. */
  private final long[] grantedIn;

  private long block;

  /** The whole stream, where it is at hand, and then seen in place of the window. */
  private byte @Nullable [] whole;

  private int wholeFrom;
  private int wholeTo;

  Candidates(List<Confirmed> patterns, Window window, Hits hits) {
    this.patterns = patterns;
    this.window = window;
    this.hits = hits;
    confirmers = new Confirmer[patterns.size()];
    grantedIn = new long[patterns.size()];
  }

  void seeWhole(byte @Nullable [] data, int from, int to) {
    whole = data;
    wholeFrom = from;
    wholeTo = to;
  }

  /** Forgets what was given up in the last block. */
  void clear() {
    overBudget.clear();
    outOfReach.clear();
  }

  void add(int pattern, int end) {
    found.add(Hits.hit(pattern, end));
  }

  /**
   * Decides the new candidates and the waiting ones, and leaves in {@code waiting} what it cannot.
   */
  void decide(Longs waiting, boolean streamEnds) {
    block++;
    for (int i = 0; i < waiting.size(); i += 2) {
      add((int) waiting.get(i + 1), (int) (waiting.get(i) - window.origin));
    }
    waiting.clear();
    found.sortDistinct();
    for (int i = 0; i < found.size(); i++) {
      int pattern = Hits.report(found.get(i));
      int end = Hits.end(found.get(i));
      int id = patterns.get(pattern).id();
      Verdict verdict = confirm(pattern, end, streamEnds);
      if (verdict == Verdict.MATCH) {
        hits.add(id, end);
      } else if (verdict == Verdict.NEEDS_LATER_BYTES && window.end - end <= REACH) {
        waiting.add(window.origin + end);
        waiting.add(pattern);
      } else if (verdict != Verdict.NO_MATCH) {
        (verdict == Verdict.BUDGET_SPENT ? overBudget : outOfReach).add(Hits.hit(id, end));
      }
    }
    found.clear();
  }

  private Verdict confirm(int pattern, int end, boolean streamEnds) {
    Confirmer confirmer = confirmerOf(pattern);
    if (whole != null) {
      return confirmer.confirm(
          subject.whole(whole, wholeFrom, wholeTo), (int) (wholeFrom + window.origin + end));
    }
    int floor = Math.max(window.floor, end - REACH);
    int limit = Math.min(window.end, end + REACH);
    subject.part(
        window.bytes, floor, limit, window.origin + floor == 0, streamEnds && limit == window.end);
    Verdict verdict = confirmer.confirm(subject, end);
    // Bytes are forgotten only while no match is under way, so none began among them.
    boolean forgotten = verdict == Verdict.NEEDS_EARLIER_BYTES && floor > end - REACH;
    return forgotten ? Verdict.NO_MATCH : verdict;
  }

  private Confirmer confirmerOf(int pattern) {
    Confirmer confirmer = confirmers[pattern];
    if (confirmer == null) {
      Expression expression =
          Expression.parse(patterns.get(pattern).text(), patterns.get(pattern).flags());
      confirmer = new Confirmer(expression, new Code(expression));
      confirmers[pattern] = confirmer;
    }
    if (grantedIn[pattern] != block) {
      grantedIn[pattern] = block;
      confirmer.grant(window.end - Window.START);
    }
    return confirmer;
  }
}
