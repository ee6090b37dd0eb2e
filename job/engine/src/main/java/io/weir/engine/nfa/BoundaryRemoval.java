package io.weir.engine.nfa;

import static io.weir.engine.syntax.Boundary.ALWAYS;
import static io.weir.engine.syntax.Boundary.ANYTHING_AFTER;
import static io.weir.engine.syntax.Boundary.EDGE;
import static io.weir.engine.syntax.Boundary.LAST_NEWLINE;
import static io.weir.engine.syntax.Boundary.NEWLINE;
import static io.weir.engine.syntax.Boundary.OTHER;

import io.weir.engine.nfa.PositionGraph.Link;
import io.weir.engine.stream.Accept;
import io.weir.engine.syntax.Boundary;
import io.weir.engine.syntax.ByteSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Turns conditions on links into plain positions. A position next to a condition is split into its
 * newline, word and other bytes, which settles the condition; more positions stand for the byte
 * before a match and the byte after it.
 */
final class BoundaryRemoval {
  /** A position being built; {@code kind} is what its bytes are to a condition. */
  private static final class Position {
    final ByteSet set;
    final int kind;
    final List<Integer> successors = new ArrayList<>(2);
    int endings;

    Position(ByteSet set, int kind) {
      this.set = set;
      this.kind = kind;
    }
  }

  private record Closing(ByteSet set, int timing) {}

  private final PositionGraph graph;
  private final List<Position> positions = new ArrayList<>();
  private final Map<Closing, Integer> closings = new HashMap<>();

  /** Graph position p became the positions from {@code variants[p]} to {@code variants[p + 1]}. */
  private final int[] variants;

  BoundaryRemoval(PositionGraph graph) {
    this.graph = graph;
    this.variants = new int[graph.size() + 1];
  }

  Nfa build(int young) {
    List<Link> anywhere = new ArrayList<>();
    List<Link> conditional = new ArrayList<>();
    graph.firsts().forEach(link -> (link.condition() == ALWAYS ? anywhere : conditional).add(link));
    positions.add(new Position(ByteSet.NONE, EDGE));
    int opening = graph.emptyCondition();
    for (Link link : conditional) {
      opening |= link.condition();
    }
    for (int kind = NEWLINE; kind <= OTHER; kind++) {
      if (Boundary.row(opening, kind) != 0) {
        positions.add(new Position(Boundary.bytesOf(kind), kind));
      }
    }
    split();
    Position everywhere = new Position(ByteSet.NONE, OTHER);
    link(everywhere, anywhere, Boundary.NEVER);
    for (int before = 0; before < variants[0]; before++) {
      link(positions.get(before), conditional, graph.emptyCondition());
      if (before != Nfa.START) {
        everywhere.successors.add(before);
      }
    }
    for (int p = 0; p < graph.size(); p++) {
      for (int variant = variants[p]; variant < variants[p + 1]; variant++) {
        link(positions.get(variant), graph.successors(p), graph.endCondition(p));
      }
    }
    byte[] endings = new byte[positions.size()];
    for (int p = 0; p < endings.length; p++) {
      endings[p] = (byte) positions.get(p).endings;
    }
    return new Nfa(
        positions.stream().map(position -> position.set).toArray(ByteSet[]::new),
        positions.stream().map(BoundaryRemoval::sortedSuccessors).toArray(int[][]::new),
        sortedSuccessors(everywhere),
        endings,
        variants[young]);
  }

  private static int[] sortedSuccessors(Position position) {
    int[] all = new int[position.successors.size()];
    Arrays.setAll(all, position.successors::get);
    return all.length < 2 ? all : Arrays.stream(all).sorted().distinct().toArray();
  }

  private void split() {
    BitSet conditioned = new BitSet();
    graph.firsts().stream()
        .filter(link -> link.condition() != ALWAYS)
        .forEach(link -> conditioned.set(link.position()));
    for (int p = 0; p < graph.size(); p++) {
      if (graph.endCondition(p) != ALWAYS && graph.endCondition(p) != Boundary.NEVER) {
        conditioned.set(p);
      }
      for (Link link : graph.successors(p)) {
        if (link.condition() != ALWAYS) {
          conditioned.set(p);
          conditioned.set(link.position());
        }
      }
    }
    for (int p = 0; p < graph.size(); p++) {
      variants[p] = positions.size();
      if (!conditioned.get(p)) {
        positions.add(new Position(graph.set(p), OTHER));
        continue;
      }
      for (int kind = NEWLINE; kind <= OTHER; kind++) {
        ByteSet part = graph.set(p).intersection(Boundary.bytesOf(kind));
        if (!part.isEmpty()) {
          positions.add(new Position(part, kind));
        }
      }
    }
    variants[graph.size()] = positions.size();
  }

  private void link(Position from, List<Link> links, int endCondition) {
    for (Link link : links) {
      int allowed = Boundary.row(link.condition(), from.kind);
      for (int to = variants[link.position()]; to < variants[link.position() + 1]; to++) {
        int kind = positions.get(to).kind;
        if (has(allowed, kind)) {
          from.successors.add(to);
        } else if (kind == NEWLINE
            && has(allowed, LAST_NEWLINE)
            && has(Boundary.row(graph.endCondition(link.position()), NEWLINE), EDGE)) {
          from.successors.add(closing(ByteSet.NEWLINE, Accept.AT_END));
        }
      }
    }
    end(from, Boundary.row(endCondition, from.kind));
  }

  private void end(Position position, int allowed) {
    if (allowed == ANYTHING_AFTER && position.kind != EDGE) {
      position.endings |= 1;
      return;
    }
    ByteSet following = ByteSet.NONE;
    for (int kind = NEWLINE; kind <= OTHER; kind++) {
      following = has(allowed, kind) ? following.union(Boundary.bytesOf(kind)) : following;
    }
    if (!following.isEmpty()) {
      position.successors.add(closing(following, Accept.LATE));
    }
    if (has(allowed, LAST_NEWLINE) && !has(allowed, NEWLINE)) {
      position.successors.add(closing(ByteSet.NEWLINE, Accept.LATE | Accept.AT_END));
    }
    if (has(allowed, EDGE)) {
      position.endings |= 1 << Accept.AT_END;
    }
  }

  /** A position that leads nowhere and reports. */
  private int closing(ByteSet set, int timing) {
    return closings.computeIfAbsent(
        new Closing(set, timing),
        unused -> {
          Position position = new Position(set, OTHER);
          position.endings = 1 << timing;
          positions.add(position);
          return positions.size() - 1;
        });
  }

  private static boolean has(int row, int kind) {
    return (row >> kind & 1) != 0;
  }
}
