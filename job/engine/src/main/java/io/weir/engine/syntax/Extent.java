package io.weir.engine.syntax;

/**
 * How long a node's matches are and how large its automaton is, found without writing out its
 * counts. Every figure stops at {@link Node#UNBOUNDED}.
 *
 * @param nodes byte positions and anchors, once counts are written out
 * @param firsts positions that a match can begin with
 * @param lasts positions that a match can end with
 * @param edges pairs of positions of which one can follow the other
 */
public record Extent(int minWidth, int maxWidth, int nodes, int firsts, int lasts, int edges) {
  private static final Extent NOTHING = new Extent(0, 0, 0, 0, 0, 0);

  public static Extent of(Node node) {
    if (node instanceof Node.Bytes) {
      return new Extent(1, 1, 1, 1, 1, 0);
    } else if (node instanceof Node.Anchor) {
      return new Extent(0, 0, 1, 0, 0, 0);
    } else if (node instanceof Node.BackReference) {
      return new Extent(0, Node.UNBOUNDED, 1, 1, 1, 1);
    } else if (node instanceof Node.Repeat repeat) {
      return of(repeat.body()).repeat(repeat.min(), repeat.max());
    } else if (node instanceof Node.Look look) {
      return new Extent(0, 0, cap(of(look.body()).nodes + 1L), 0, 0, 0);
    } else if (node instanceof Node.Choice choice) {
      Extent extent = new Extent(Node.UNBOUNDED, 0, 0, 0, 0, 0);
      for (Node option : choice.options()) {
        extent = extent.or(of(option));
      }
      return extent;
    }
    Extent extent = NOTHING;
    for (Node child : Node.childrenOf(node)) {
      extent = extent.then(of(child));
    }
    return extent;
  }

  private Extent then(Extent next) {
    return new Extent(
        cap((long) minWidth + next.minWidth),
        cap((long) maxWidth + next.maxWidth),
        cap((long) nodes + next.nodes),
        cap((long) firsts + (minWidth == 0 ? next.firsts : 0)),
        cap((long) next.lasts + (next.minWidth == 0 ? lasts : 0)),
        cap((long) edges + next.edges + (long) lasts * next.firsts));
  }

  private Extent or(Extent other) {
    return new Extent(
        Math.min(minWidth, other.minWidth),
        Math.max(maxWidth, other.maxWidth),
        cap((long) nodes + Math.max(other.nodes, 1)),
        cap((long) firsts + other.firsts),
        cap((long) lasts + other.lasts),
        cap((long) edges + other.edges));
  }

  private Extent repeat(int min, int max) {
    long copies = max == Node.UNBOUNDED ? Math.max(min, 1) : max;
    boolean skippable = minWidth == 0;
    long joints =
        (skippable ? copies * (copies - 1) / 2 : copies - 1) + (max == Node.UNBOUNDED ? 1 : 0);
    return new Extent(
        cap((long) minWidth * min),
        cap((long) maxWidth * max),
        cap(Math.max(nodes, 1) * copies),
        cap(firsts * (skippable ? copies : 1)),
        cap(lasts * (skippable ? copies : Math.max(copies - min, 0) + 1)),
        cap(edges * copies + cap(Math.max(joints, 0)) * (long) cap((long) lasts * firsts)));
  }

  private static int cap(long value) {
    return (int) Math.min(value, Node.UNBOUNDED);
  }
}
