package io.weir.engine.backtrack;

import io.weir.engine.syntax.Boundary;
import io.weir.engine.syntax.ByteSet;
import io.weir.engine.syntax.Expression;
import io.weir.engine.syntax.Extent;
import io.weir.engine.syntax.Node;
import java.util.List;

/** Knows at which places a match of a pattern can start, and tries those from left to right. */
public final class Starts {
  private final int minWidth;
  private final boolean anchored;

  /** By byte, whether a match can begin with it. */
  private final boolean[] firsts;

  /**
   * By byte, whether it belongs to a closure that opens the pattern. A try that failed has covered
   * every later start in the same run of those bytes.
   */
  private final boolean[] covered;

  Starts(Expression expression) {
    Node regular = expression.regular();
    minWidth = Extent.of(regular).minWidth();
    firsts = firstsOf(regular).toTable();
    List<Node> items = Node.itemsOf(regular);
    anchored =
        !items.isEmpty()
            && items.get(0) instanceof Node.Anchor anchor
            && anchor.condition() == Boundary.STREAM_START;
    Node opening = expression.tree();
    while ((opening instanceof Node.Sequence sequence && !sequence.items().isEmpty())
        || (expression.exact() && opening instanceof Node.Capture)) {
      opening = Node.childrenOf(opening).get(0);
    }
    covered =
        (opening instanceof Node.Repeat repeat
                    && repeat.max() == Node.UNBOUNDED
                    && repeat.body() instanceof Node.Bytes bytes
                ? bytes.set()
                : ByteSet.NONE)
            .toTable();
  }

  private static ByteSet firstsOf(Node node) {
    if (node instanceof Node.Bytes bytes) {
      return bytes.set();
    }
    ByteSet firsts = ByteSet.NONE;
    for (Node child : Node.childrenOf(node)) {
      firsts = firsts.union(firstsOf(child));
      if (node instanceof Node.Sequence && Extent.of(child).minWidth() > 0) {
        break;
      }
    }
    return firsts;
  }

  /** Finds the leftmost match from {@code from} on in a whole subject. */
  public Verdict search(Backtracker backtracker, Subject subject, int from) {
    byte[] data = subject.data;
    int last = Math.min(subject.limit - minWidth, anchored ? subject.floor : subject.limit);
    for (int start = from; start <= last; start++) {
      if (minWidth == 0 || firsts[data[start] & 0xff]) {
        Verdict verdict = backtracker.attempt(subject, start, Backtracker.ANYWHERE);
        if (verdict != Verdict.NO_MATCH) {
          return verdict;
        }
        while (start < last && covered[data[start] & 0xff]) {
          start++;
        }
      }
    }
    return Verdict.NO_MATCH;
  }
}
