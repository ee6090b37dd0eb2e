package io.weir.engine.plan;

import io.weir.engine.fcq.Stage;
import io.weir.engine.literal.Literal;
import io.weir.engine.syntax.ByteSet;
import io.weir.engine.syntax.Node;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * A branch cut at its closures and counts: a head, which runs as a branch of its own, then gaps
 * that are each followed by a piece of fixed length, which may be empty.
 */
record Cut(Node head, List<Step> steps) {
  /** A count above this, or a closure over more bytes than {@link #WIDE}, is worth a register. */
  private static final int LONG_COUNT = 32;

  private static final int WIDE = 128;

  /** A piece shorter than this would be found too often in the shared automaton. */
  private static final int SHORTEST_SHARED = 4;

  /** A run of plain bytes this long is a piece by itself, and a count below it part of a piece. */
  private static final int LONG_RUN = 8;

  /** A gap of {@code min} to {@code max} bytes of a set, and the piece after it. */
  record Step(ByteSet gap, int min, int max, Strings piece) {
    Step with(Strings longer) {
      return new Step(gap, min, max, longer);
    }

    /** The piece's literals, if the shared automaton is the one to find it. */
    Optional<List<Literal>> shared() {
      return piece.shortest() >= SHORTEST_SHARED ? piece.literals() : Optional.empty();
    }

    boolean counts() {
      return min > LONG_COUNT || (max > LONG_COUNT && max != Node.UNBOUNDED);
    }
  }

  /** Cuts a branch, if it has a costly gap and nothing after that but gaps and pieces. */
  static Optional<Cut> of(Node branch) {
    List<Node> items = Node.itemsOf(branch);
    for (int i = 0; i < items.size(); i++) {
      Optional<Step> gap = gapOf(items.get(i));
      if (gap.isPresent()
          && (gap.get().counts()
              || (gap.get().max == Node.UNBOUNDED && gap.get().gap.size() > WIDE))) {
        Node head = Node.sequence(items.subList(0, i));
        return steps(items.subList(i, items.size())).map(steps -> new Cut(head, steps));
      }
    }
    return Optional.empty();
  }

  /** This cut with the first bytes of its first gap moved into the head, to make that rarer. */
  Cut peeled() {
    Step first = steps.get(0);
    int moved = Math.min(first.min, first.gap.size() > WIDE ? 1 : LONG_RUN);
    List<Node> longer = new ArrayList<>(List.of(head));
    longer.addAll(Collections.nCopies(moved, new Node.Bytes(first.gap)));
    List<Step> rest = new ArrayList<>(steps);
    rest.set(
        0,
        new Step(
            first.gap,
            first.min - moved,
            first.max == Node.UNBOUNDED ? first.max : first.max - moved,
            first.piece));
    return new Cut(Node.sequence(longer), rest);
  }

  private static Optional<Step> gapOf(Node item) {
    return item instanceof Node.Repeat repeat
            && repeat.body() instanceof Node.Bytes bytes
            && (repeat.max() > repeat.min() || repeat.min() >= LONG_RUN)
        ? Optional.of(new Step(bytes.set(), repeat.min(), repeat.max(), Strings.empty()))
        : Optional.empty();
  }

  private static Optional<List<Step>> steps(List<Node> items) {
    List<Step> steps = new ArrayList<>();
    for (int i = 0; i < items.size(); ) {
      Optional<Step> gap = gapOf(items.get(i));
      int run = gap.isPresent() ? 0 : plainRun(items, i);
      int taken = run >= LONG_RUN ? run : 1;
      if (gap.isPresent()) {
        steps.add(gap.get());
      } else {
        Optional<Strings> piece = Strings.of(Node.sequence(items.subList(i, i + taken)));
        if (piece.isEmpty() || !append(steps, piece.get(), run >= LONG_RUN)) {
          return Optional.empty();
        }
      }
      i += taken;
    }
    return Optional.of(steps);
  }

  /** Adds to the last step's piece, or starts a step with no gap; false if it fits neither way. */
  private static boolean append(List<Step> steps, Strings more, boolean alone) {
    Step last = steps.get(steps.size() - 1);
    Step fresh = new Step(ByteSet.ALL, 0, 0, more);
    if (more.longest() > Stage.LONGEST_POLLED && fresh.shared().isEmpty()) {
      return false;
    }
    boolean fits =
        !alone
            && last.piece.shortest() < LONG_RUN
            && last.piece.longest() + more.longest() <= Stage.LONGEST_POLLED;
    Optional<Strings> joined =
        last.piece.longest() == 0
            ? Optional.of(more)
            : fits ? last.piece.then(more) : Optional.empty();
    if (joined.isPresent()) {
      steps.set(steps.size() - 1, last.with(joined.get()));
    } else {
      steps.add(fresh);
    }
    return true;
  }

  /** How many items from {@code from} on spell one literal, all in one case or all in both. */
  private static int plainRun(List<Node> items, int from) {
    boolean exact = true;
    boolean caseless = true;
    int to = from;
    for (; to < items.size() && items.get(to) instanceof Node.Bytes bytes; to++) {
      exact &= bytes.set().size() == 1;
      caseless &=
          bytes.set().caseless().equals(bytes.set())
              && Strings.spellings(List.of(bytes.set()), true) == 1;
      if (!exact && !caseless) {
        break;
      }
    }
    return to - from;
  }
}
