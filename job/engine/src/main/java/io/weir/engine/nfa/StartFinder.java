package io.weir.engine.nfa;

import io.weir.engine.nfa.PositionGraph.Link;
import io.weir.engine.stream.Longs;
import io.weir.engine.syntax.Boundary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Walks a pattern backwards from the end of a match to where it can have begun. One per thread. */
public final class StartFinder {
  private final PositionGraph graph;
  private final List<List<Link>> predecessors = new ArrayList<>();
  private final List<Link> lasts = new ArrayList<>();
  private final int[] startConditions;
  private final Longs starts = new Longs();

  /** The step in which each position was last made live. */
  private final long[] stamps;

  private long step;
  private long work;
  private int[] live = new int[8];
  private int[] earlier = new int[8];
  private int count;

  public StartFinder(PositionGraph graph) {
    this.graph = graph;
    startConditions = new int[graph.size()];
    stamps = new long[graph.size()];
    graph.firsts().forEach(first -> startConditions[first.position()] |= first.condition());
    for (int p = 0; p < graph.size(); p++) {
      predecessors.add(new ArrayList<>(1));
      if (graph.endCondition(p) != Boundary.NEVER) {
        lasts.add(new Link(p, graph.endCondition(p)));
      }
    }
    for (int p = 0; p < graph.size(); p++) {
      for (Link link : graph.successors(p)) {
        predecessors.get(link.position()).add(new Link(p, link.condition()));
      }
    }
  }

  /**
   * The starts, from right to left and none below {@code floor}, of the matches that end at {@code
   * end} in the stream {@code data[begin, limit)}. Valid until the next call.
   */
  public Longs find(byte[] data, int begin, int floor, int end, int limit) {
    starts.clear();
    work = 0;
    if (Boundary.holds(graph.emptyCondition(), data, begin, end, limit)) {
      starts.add(end);
    }
    step++;
    count = 0;
    follow(lasts, data, begin, end, limit);
    for (int at = end - 1; at >= floor && count > 0; at--) {
      int[] positions = earlier;
      earlier = live;
      live = positions;
      int alive = count;
      work += alive;
      count = 0;
      step++;
      int opening = Boundary.NEVER;
      for (int i = 0; i < alive; i++) {
        if (graph.set(live[i]).contains(data[at] & 0xff)) {
          opening |= startConditions[live[i]];
          follow(predecessors.get(live[i]), data, begin, at, limit);
        }
      }
      if (Boundary.holds(opening, data, begin, at, limit)) {
        starts.add(at);
      }
    }
    return starts;
  }

  /** How many positions the last search looked at. */
  public long work() {
    return work;
  }

  /** Whether the last search could have gone on below its floor. */
  public boolean wasCutShort() {
    return count > 0;
  }

  private void follow(List<Link> links, byte[] data, int begin, int at, int limit) {
    for (int i = 0; i < links.size(); i++) {
      Link link = links.get(i);
      if (stamps[link.position()] != step
          && Boundary.holds(link.condition(), data, begin, at, limit)) {
        stamps[link.position()] = step;
        if (count == earlier.length) {
          earlier = Arrays.copyOf(earlier, count * 2);
        }
        earlier[count++] = link.position();
      }
    }
  }
}
