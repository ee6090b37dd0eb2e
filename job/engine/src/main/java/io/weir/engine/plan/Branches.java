package io.weir.engine.plan;

import io.weir.engine.syntax.Boundary;
import io.weir.engine.syntax.ByteSet;
import io.weir.engine.syntax.Expression;
import io.weir.engine.syntax.Node;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;

/**
 * Splits a regular tree into alternatives that are planned one by one. Only ends are reported and a
 * match may begin anywhere, so whatever is optional at the front is left off.
 */
final class Branches {
  private Branches() {}

  static List<Node> of(Node regular) {
    return List.copyOf(new LinkedHashSet<>(Node.optionsOf(trim(regular))));
  }

  private static Node trim(Node node) {
    if (node instanceof Node.Choice choice) {
      List<Node> options = new ArrayList<>();
      choice.options().forEach(option -> options.addAll(Node.optionsOf(trim(option))));
      return Node.choice(options);
    }
    List<Node> items = Node.itemsOf(node);
    int first = 0;
    while (first < items.size() && idleItems(items, first) > 0) {
      first += idleItems(items, first);
    }
    List<Node> kept = new ArrayList<>(items.subList(first, items.size()));
    if (!kept.isEmpty() && kept.get(0) instanceof Node.Choice) {
      kept.set(0, trim(kept.get(0)));
    } else if (!kept.isEmpty() && kept.get(0) instanceof Node.Repeat repeat && repeat.min() > 0) {
      kept.set(
          0,
          repeat.min() == 1
              ? trim(repeat.body())
              : new Node.Repeat(repeat.body(), repeat.min(), repeat.min(), false));
    }
    return Node.sequence(kept);
  }

  /** How many items from {@code first} on ask nothing of what comes before the rest. */
  private static int idleItems(List<Node> items, int first) {
    if (Expression.emptyCondition(items.get(first)) == Boundary.ALWAYS) {
      return 1;
    }
    boolean anywhereFromStart =
        items.get(first) instanceof Node.Anchor anchor
            && Boundary.row(anchor.condition(), Boundary.EDGE) == Boundary.ANYTHING_AFTER
            && first + 1 < items.size()
            && items
                .get(first + 1)
                .equals(new Node.Repeat(new Node.Bytes(ByteSet.ALL), 0, Node.UNBOUNDED, false));
    return anywhereFromStart ? 2 : 0;
  }
}
