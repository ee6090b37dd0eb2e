package io.weir.engine.syntax;

import java.util.ArrayList;
import java.util.List;

/**
 * A pattern's syntax tree, over bytes. The first five kinds of node are the regular ones, and all
 * that automata are built from; {@link Regular} rewrites the others.
 */
public sealed interface Node {
  /** A repeat's {@code max}, or a width, that has no limit. */
  int UNBOUNDED = Integer.MAX_VALUE;

  Node EMPTY = new Sequence(List.of());

  /** One byte of a set. */
  record Bytes(ByteSet set) implements Node {}

  /** One item after the other. */
  record Sequence(List<Node> items) implements Node {}

  /** One of the options, the earlier preferred. */
  record Choice(List<Node> options) implements Node {}

  /** From {@code min} to {@code max} rounds of the body. */
  record Repeat(Node body, int min, int max, boolean lazy) implements Node {}

  /** No byte, at a place that meets a {@link Boundary} condition. */
  record Anchor(int condition) implements Node {}

  /** A numbered group. */
  record Capture(int group, Node body) implements Node {}

  /** A look-ahead or look-behind. */
  record Look(Node body, boolean behind, boolean negated) implements Node {}

  /** The body's first match, which is never given back. */
  record Atomic(Node body) implements Node {}

  /** The text that a group last matched. */
  record BackReference(int group, boolean caseless) implements Node {}

  /** The items in order, with nested sequences spliced in and a lone item unwrapped. */
  static Node sequence(List<Node> items) {
    List<Node> flat = new ArrayList<>();
    items.forEach(item -> flat.addAll(itemsOf(item)));
    return flat.size() == 1 ? flat.get(0) : new Sequence(List.copyOf(flat));
  }

  /** One of the options, with a lone option unwrapped. */
  static Node choice(List<Node> options) {
    return options.size() == 1 ? options.get(0) : new Choice(List.copyOf(options));
  }

  static List<Node> itemsOf(Node node) {
    return node instanceof Sequence sequence ? sequence.items() : List.of(node);
  }

  static List<Node> optionsOf(Node node) {
    return node instanceof Choice choice ? choice.options() : List.of(node);
  }

  /** The nodes directly below one. */
  static List<Node> childrenOf(Node node) {
    if (node instanceof Sequence sequence) {
      return sequence.items();
    } else if (node instanceof Choice choice) {
      return choice.options();
    } else if (node instanceof Repeat repeat) {
      return List.of(repeat.body());
    } else if (node instanceof Capture capture) {
      return List.of(capture.body());
    } else if (node instanceof Look look) {
      return List.of(look.body());
    } else if (node instanceof Atomic atomic) {
      return List.of(atomic.body());
    }
    return List.of();
  }
}
