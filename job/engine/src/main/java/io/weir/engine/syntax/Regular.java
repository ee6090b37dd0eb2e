package io.weir.engine.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Rewrites a tree into regular nodes alone. Where that cannot be done exactly, the result matches
 * more: look-arounds are dropped, and a back-reference becomes whatever its group can match.
 */
final class Regular {
  /** A larger group is not copied for a back-reference, so that copies cannot multiply. */
  private static final int LARGEST_COPY = 256;

  private static final Node ANYTHING =
      new Node.Repeat(new Node.Bytes(ByteSet.ALL), 0, Node.UNBOUNDED, false);

  private final Map<Integer, Node> groups;
  private boolean exact = true;

  /** Where the tree being rewritten stands. */
  private enum Place {
    ORIGINAL,
    COPY,
    CASELESS_COPY
  }

  Regular(Map<Integer, Node> groups) {
    this.groups = groups;
  }

  boolean isExact() {
    return exact;
  }

  Node of(Node tree) {
    return rewrite(tree, Place.ORIGINAL);
  }

  private Node rewrite(Node node, Place place) {
    if (node instanceof Node.Bytes bytes) {
      return place == Place.CASELESS_COPY ? new Node.Bytes(bytes.set().caseless()) : node;
    } else if (node instanceof Node.Anchor) {
      return place == Place.ORIGINAL ? node : Node.EMPTY;
    } else if (node instanceof Node.Repeat repeat) {
      return repeat(rewrite(repeat.body(), place), repeat.min(), repeat.max());
    } else if (node instanceof Node.Look) {
      exact = false;
      return Node.EMPTY;
    } else if (node instanceof Node.BackReference reference) {
      exact = false;
      Node body = groups.getOrDefault(reference.group(), ANYTHING);
      return place != Place.ORIGINAL || Extent.of(body).nodes() > LARGEST_COPY
          ? ANYTHING
          : rewrite(body, reference.caseless() ? Place.CASELESS_COPY : Place.COPY);
    }
    exact &= !(node instanceof Node.Atomic);
    List<Node> children = new ArrayList<>();
    for (Node child : Node.childrenOf(node)) {
      children.add(rewrite(child, place));
    }
    return node instanceof Node.Choice ? choice(children) : Node.sequence(children);
  }

  private static Node repeat(Node body, int min, int max) {
    if (max == 0 || body.equals(Node.EMPTY)) {
      return Node.EMPTY;
    }
    if (body instanceof Node.Repeat inner && inner.min() <= 1) {
      // An inner count that starts at 0 or 1 leaves no total out, so the counts multiply.
      long most = Math.min((long) inner.max() * max, Node.UNBOUNDED);
      if (most == Node.UNBOUNDED || most <= Limits.REPEAT) {
        return new Node.Repeat(inner.body(), inner.min() * min, (int) most, false);
      }
    }
    return min == 1 && max == 1 ? body : new Node.Repeat(body, min, max, false);
  }

  /** Splices nested choices in and joins the options of one byte. */
  private static Node choice(List<Node> options) {
    List<Node> kept = new ArrayList<>();
    ByteSet single = ByteSet.NONE;
    for (Node outer : options) {
      for (Node option : Node.optionsOf(outer)) {
        if (option instanceof Node.Bytes bytes) {
          single = single.union(bytes.set());
        } else {
          kept.add(option);
        }
      }
    }
    if (!single.isEmpty() || kept.isEmpty()) {
      kept.add(new Node.Bytes(single));
    }
    return Node.choice(kept);
  }
}
