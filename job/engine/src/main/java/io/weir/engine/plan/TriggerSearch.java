package io.weir.engine.plan;

import io.weir.engine.literal.ByteOdds;
import io.weir.engine.nfa.PositionGraph;
import io.weir.engine.syntax.Boundary;
import io.weir.engine.syntax.ByteSet;
import io.weir.engine.syntax.Extent;
import io.weir.engine.syntax.Node;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;

/** Finds a branch's rarest {@link Trigger}, by growing the paths that leave each top-level item. */
final class TriggerSearch {
  /** The most bytes of a match that may come before its trigger. */
  private static final int LONGEST_PREFIX = 240;

  private static final int LONGEST_LITERAL = 12;
  private static final int LONGEST_CLASS_STRING = 32;

  /** A class with this many bytes, such as the digits, makes up whole tokens. */
  private static final int WIDE_CLASS = 10;

  private static final int SHORTEST_LITERAL = 3;

  /** Paths beyond those that the branch starts with. */
  private static final int EXTRA_LITERALS = 32;

  private static final int EXTRA_CLASS_STRINGS = 6;

  /** The cost of each byte of history, which every flow copies for every record. */
  private static final double HISTORY_COST = 2e-7;

  /** Rare enough that a path is not worth forking, or a string of classes worth more states. */
  private static final double NEGLIGIBLE = 1e-6;

  /** The share of places at which a line begins, and a word begins or ends. */
  private static final double LINE_START = 0.02;

  private static final double WORD_EDGE = 0.3;

  private record Path(List<ByteSet> sets, int position, ByteOdds odds) {
    Path then(int next, ByteSet set) {
      List<ByteSet> longer = new ArrayList<>(sets);
      longer.add(set);
      int[] previous = sets.isEmpty() ? new int[0] : sets.get(sets.size() - 1).members();
      int known = previous.length == 1 || previous.length == 2 ? previous[previous.length - 1] : -1;
      boolean goesOn = previous.length >= WIDE_CLASS && set.equals(sets.get(sets.size() - 1));
      return new Path(
          longer, next, goesOn ? odds.thenMore(previous) : odds.then(set.members(), known));
    }

    int spellings() {
      return Strings.spellings(sets, true);
    }
  }

  private final PositionGraph graph;
  private final List<Node> items;

  private TriggerSearch(Node branch, PositionGraph graph) {
    this.graph = graph;
    this.items = Node.itemsOf(branch);
  }

  /** A branch has a trigger unless it can match no bytes. */
  static Optional<Trigger> find(Node branch, PositionGraph graph) {
    TriggerSearch search = new TriggerSearch(branch, graph);
    return search
        .best(true)
        .filter(literal -> literal.isRare() || literal.strings().size() > Strings.MOST)
        .or(() -> search.best(false));
  }

  private Optional<Trigger> best(boolean literal) {
    Optional<Trigger> best = Optional.empty();
    long required = Extent.of(new Node.Sequence(items)).minWidth();
    long prefix = 0;
    for (int item = 0; required > 0 && prefix <= LONGEST_PREFIX; item++) {
      if (best.isPresent() && best.get().cost() < prefix * HISTORY_COST + NEGLIGIBLE) {
        break;
      }
      Optional<Trigger> here = at(item, (int) prefix, literal);
      if (here.isPresent() && (best.isEmpty() || here.get().cost() < best.get().cost())) {
        best = here;
      }
      Extent extent = Extent.of(items.get(item));
      required -= extent.minWidth();
      prefix += extent.maxWidth();
    }
    return best;
  }

  private Optional<Trigger> at(int item, int prefix, boolean literal) {
    List<Path> paths =
        grow(after(new Path(List.of(), 0, ByteOdds.CERTAIN), graph.firstsFrom(item)), literal);
    double chance = 0;
    int shortest = LONGEST_LITERAL;
    int longest = 0;
    for (Path path : paths) {
      if (literal && (path.sets.size() < SHORTEST_LITERAL || path.spellings() > Strings.MOST)) {
        return Optional.empty();
      }
      chance += path.odds.chance();
      shortest = Math.min(shortest, path.sets.size());
      longest = Math.max(longest, path.sets.size());
    }
    // A literal of few bytes also slows the filter for all the others.
    chance += literal ? Math.scalb(1e-3, -2 * shortest) : 0;
    int condition = Boundary.ALWAYS;
    int first = item;
    while (items.get(first) instanceof Node.Anchor) {
      first++;
    }
    for (int i = first - 1; i >= 0 && items.get(i) instanceof Node.Anchor anchor; i--) {
      condition &= anchor.condition();
    }
    chance *=
        literal || condition == Boundary.ALWAYS
            ? 1
            : Boundary.row(condition, Boundary.OTHER) == 0 ? LINE_START : WORD_EDGE;
    int lookback = prefix + longest + 1;
    double cost = chance * (1 + prefix / 16.0) + lookback * HISTORY_COST;
    return Optional.of(
        new Trigger(
            item,
            condition,
            paths.stream().map(Path::sets).distinct().toList(),
            lookback,
            literal,
            cost));
  }

  /** Lengthens the likeliest path for as long as that is allowed and worth it. */
  private List<Path> grow(List<Path> firsts, boolean literal) {
    PriorityQueue<Path> open =
        new PriorityQueue<>(Comparator.comparingDouble(path -> -path.odds.chance()));
    open.addAll(firsts);
    List<Path> closed = new ArrayList<>();
    int room = literal ? EXTRA_LITERALS : EXTRA_CLASS_STRINGS;
    while (!open.isEmpty()) {
      Path path = open.remove();
      List<PositionGraph.Link> links = graph.successors(path.position);
      if (graph.endCondition(path.position) != Boundary.NEVER
          || path.sets.size() == (literal ? LONGEST_LITERAL : LONGEST_CLASS_STRING)
          || links.size() > room + 1) {
        closed.add(path);
        continue;
      }
      List<Path> longer = after(path, links);
      int added =
          literal
              ? longer.stream().mapToInt(Path::spellings).sum() - path.spellings()
              : longer.size() - 1;
      boolean rare = path.odds.chance() < NEGLIGIBLE;
      boolean worthIt =
          literal
              ? added <= 0 || (!rare && added <= 4 * path.spellings())
              : !rare && longer.stream().allMatch(next -> graph.set(next.position).size() <= 128);
      if (worthIt && added <= room) {
        room -= added;
        open.addAll(longer);
      } else {
        closed.add(path);
      }
    }
    return closed;
  }

  private List<Path> after(Path path, List<PositionGraph.Link> links) {
    return links.stream()
        .map(PositionGraph.Link::position)
        .distinct()
        .map(next -> path.then(next, graph.set(next)))
        .toList();
  }
}
