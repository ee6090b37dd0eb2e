package io.weir.engine.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * A parsed regex that is within the {@link Limits}.
 *
 * @param tree the pattern as it was written
 * @param regular a tree of regular nodes that matches wherever the pattern does
 * @param exact whether {@code regular} matches nowhere else; if not, its matches need confirming
 * @param groups how many groups capture
 */
public record Expression(Node tree, Node regular, boolean exact, int groups) {
  /** Why a pattern without content is refused. */
  public static final String MATCHES_EMPTY = "the pattern matches the empty string";

  public static Expression ofLiteral(byte[] bytes, boolean caseless) {
    List<Node> items = new ArrayList<>();
    for (byte symbol : bytes) {
      ByteSet set = ByteSet.of(symbol & 0xff);
      items.add(new Node.Bytes(caseless ? set.caseless() : set));
    }
    Node tree = Node.sequence(items);
    return new Expression(tree, tree, true, 0);
  }

  public static Expression parse(byte[] text, int flags) {
    Limits.checkLength(text.length);
    Source source = new Source(text, flags);
    Groups groups = new Groups(source);
    Node tree = new Parser(source, groups).pattern();
    Map<Integer, Node> bodies = groups.finish();
    Limits.checkSize(tree);
    Regular rewrite = new Regular(bodies);
    Node regular = rewrite.of(tree);
    Limits.checkSize(regular);
    return new Expression(tree, regular, rewrite.isExact(), groups.count());
  }

  /** Refuses a pattern that matches nothing at all at the start of every stream. */
  public Expression requireContent() {
    if (Boundary.row(emptyCondition(tree), Boundary.EDGE) == Boundary.ANYTHING_AFTER) {
      throw new SyntaxException(MATCHES_EMPTY, 0);
    }
    return this;
  }

  /** The most bytes before a match's start that its look-behinds can read. */
  public int lookBehind() {
    return lookBehind(tree);
  }

  private static int lookBehind(Node node) {
    int inner = Node.childrenOf(node).stream().mapToInt(Expression::lookBehind).max().orElse(0);
    return node instanceof Node.Look look && look.behind()
        ? inner + Extent.of(look.body()).maxWidth()
        : inner;
  }

  /** The {@link Boundary} condition under which a node is sure to match no bytes. */
  public static int emptyCondition(Node node) {
    if (node instanceof Node.Anchor anchor) {
      return anchor.condition();
    } else if (node instanceof Node.Bytes
        || node instanceof Node.Look
        || node instanceof Node.BackReference) {
      return Boundary.NEVER;
    } else if (node instanceof Node.Repeat repeat && repeat.min() == 0) {
      return Boundary.ALWAYS;
    }
    boolean any = node instanceof Node.Choice;
    int condition = any ? Boundary.NEVER : Boundary.ALWAYS;
    for (Node child : Node.childrenOf(node)) {
      condition = any ? condition | emptyCondition(child) : condition & emptyCondition(child);
    }
    return condition;
  }
}
