package io.weir.engine.nfa;

import io.weir.engine.syntax.Boundary;
import io.weir.engine.syntax.ByteSet;
import io.weir.engine.syntax.Node;
import java.util.ArrayList;
import java.util.List;

/**
 * Glushkov's automaton of a regular tree: one position for each byte that the tree names, numbered
 * from left to right. Anchors become conditions on the links between positions.
 */
public final class PositionGraph {
  /** A way to or from a position, open where its {@link Boundary} condition holds. */
  public record Link(int position, int condition) {}

  /** A subtree: how it is entered, how it is left, and when it matches no bytes. */
  private record Part(List<Link> firsts, List<Link> lasts, int empty) {
    static Part nothing(int condition) {
      return new Part(new ArrayList<>(), new ArrayList<>(), condition);
    }
  }

  private final List<ByteSet> sets = new ArrayList<>();
  private final List<List<Link>> successors = new ArrayList<>();
  private final List<Part> items = new ArrayList<>();
  private final int[] itemStarts;
  private final Part whole;
  private final int[] endConditions;

  public PositionGraph(Node tree) {
    List<Node> nodes = Node.itemsOf(tree);
    itemStarts = new int[nodes.size() + 1];
    Part joined = Part.nothing(Boundary.ALWAYS);
    for (Node node : nodes) {
      Part item = part(node);
      items.add(new Part(List.copyOf(item.firsts), List.of(), item.empty));
      itemStarts[items.size()] = size();
      joined = join(joined, item);
    }
    whole = joined;
    endConditions = new int[size()];
    whole.lasts.forEach(last -> endConditions[last.position] |= last.condition);
  }

  public int size() {
    return sets.size();
  }

  public ByteSet set(int position) {
    return sets.get(position);
  }

  public List<Link> firsts() {
    return whole.firsts;
  }

  public List<Link> successors(int position) {
    return successors.get(position);
  }

  /** When a match can end after this position. */
  public int endCondition(int position) {
    return endConditions[position];
  }

  /** When the tree matches no bytes. */
  public int emptyCondition() {
    return whole.empty;
  }

  /** How many positions the top-level items before this one have. */
  public int positionsBefore(int item) {
    return itemStarts[item];
  }

  /** The positions that a match can go on with once it is past the items before this one. */
  public List<Link> firstsFrom(int item) {
    List<Link> firsts = new ArrayList<>();
    for (int i = item; i < items.size(); i++) {
      firsts.addAll(items.get(i).firsts);
      if (items.get(i).empty == Boundary.NEVER) {
        break;
      }
    }
    return firsts;
  }

  private Part part(Node node) {
    if (node instanceof Node.Bytes bytes) {
      Part part = Part.nothing(Boundary.NEVER);
      part.firsts.add(new Link(size(), Boundary.ALWAYS));
      part.lasts.addAll(part.firsts);
      sets.add(bytes.set());
      successors.add(new ArrayList<>(2));
      return part;
    } else if (node instanceof Node.Anchor anchor) {
      return Part.nothing(anchor.condition());
    } else if (node instanceof Node.Repeat repeat) {
      return repeat(repeat);
    } else if (node instanceof Node.Choice choice) {
      Part any = Part.nothing(Boundary.NEVER);
      for (Node option : choice.options()) {
        Part part = part(option);
        any.firsts.addAll(part.firsts);
        any.lasts.addAll(part.lasts);
        any = new Part(any.firsts, any.lasts, any.empty | part.empty);
      }
      return any;
    }
    Part joined = Part.nothing(Boundary.ALWAYS);
    for (Node item : ((Node.Sequence) node).items()) {
      joined = join(joined, part(item));
    }
    return joined;
  }

  /**
   * Optional rounds nest, as in x(x(x)?)?, so that each position has one way on and one way out.
   */
  private Part repeat(Node.Repeat repeat) {
    boolean endless = repeat.max() == Node.UNBOUNDED;
    int rounds = endless ? Math.max(repeat.min(), 1) : repeat.max();
    Part joined = Part.nothing(Boundary.ALWAYS);
    int[] exits = {};
    int first = size();
    int empty = Boundary.NEVER;
    for (int round = 0; round < rounds; round++) {
      if (round == repeat.min()) {
        empty = joined.empty;
      }
      Part body = part(repeat.body());
      if (round == 0) {
        exits = new int[(size() - first) * rounds];
      }
      if (endless && round == rounds - 1) {
        connect(body.lasts, body.firsts);
      }
      joined = join(joined, body);
      if (round + 1 >= repeat.min()) {
        for (Link last : joined.lasts) {
          exits[last.position - first] |= last.condition;
        }
      }
    }
    List<Link> lasts = new ArrayList<>();
    for (int i = 0; i < exits.length; i++) {
      if (exits[i] != Boundary.NEVER) {
        lasts.add(new Link(first + i, exits[i]));
      }
    }
    return new Part(joined.firsts, lasts, empty | joined.empty);
  }

  /** One part after the other; the lists of both are used up. */
  private Part join(Part left, Part right) {
    connect(left.lasts, right.firsts);
    addUnder(left.empty, right.firsts, left.firsts);
    if (right.empty == Boundary.ALWAYS) {
      left.lasts.addAll(right.lasts);
      return left;
    }
    addUnder(right.empty, left.lasts, right.lasts);
    return new Part(left.firsts, right.lasts, left.empty & right.empty);
  }

  private void connect(List<Link> lasts, List<Link> firsts) {
    if (!firsts.isEmpty()) {
      lasts.forEach(last -> addUnder(last.condition, firsts, successors.get(last.position)));
    }
  }

  private static void addUnder(int condition, List<Link> links, List<Link> target) {
    if (condition == Boundary.ALWAYS) {
      target.addAll(links);
    } else if (condition != Boundary.NEVER) {
      for (Link link : links) {
        if ((link.condition & condition) != Boundary.NEVER) {
          target.add(new Link(link.position, link.condition & condition));
        }
      }
    }
  }
}
