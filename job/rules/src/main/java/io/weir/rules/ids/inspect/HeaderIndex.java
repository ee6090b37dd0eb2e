package io.weir.rules.ids.inspect;

import io.weir.rules.ids.rule.Header;
import io.weir.rules.ids.rule.Ranges;
import io.weir.traffic.packet.Address;
import io.weir.traffic.packet.Route;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;

/**
 * Finds the rules whose headers may fit a route, without trying each: a rule is listed under the
 * narrowest of its addresses and ports. Immutable.
 */
final class HeaderIndex {
  private static final int SOURCE = 0;
  private static final int SOURCE_PORT = 1;
  private static final int DESTINATION = 2;
  private static final int DESTINATION_PORT = 3;
  private static final int PARTS = 4;

  /** A part that covers more of its space than this does not narrow the search. */
  private static final double WIDE = 0.5;

  private final Table[] tables = new Table[PARTS];
  private final int[] everywhere;

  HeaderIndex(int[] rules, IntFunction<Header> headerOf) {
    List<Map<BigInteger, List<Integer>>> edges = new ArrayList<>();
    for (int part = 0; part < PARTS; part++) {
      edges.add(new TreeMap<>());
    }
    List<Integer> wide = new ArrayList<>();
    for (int rule : rules) {
      Header header = headerOf.apply(rule);
      List<Ranges> parts =
          List.of(
              header.sources(),
              header.sourcePorts(),
              header.destinations(),
              header.destinationPorts());
      int part = narrowest(parts, header.services().isEmpty());
      if (part < 0) {
        wide.add(rule);
        continue;
      }
      for (int side = 0; side < (header.eitherWay() ? 2 : 1); side++) {
        for (BigInteger edge : parts.get(part).edges()) {
          edges.get(part ^ (2 * side)).computeIfAbsent(edge, any -> new ArrayList<>()).add(rule);
        }
      }
    }
    for (int part = 0; part < PARTS; part++) {
      tables[part] = new Table(edges.get(part));
    }
    everywhere = wide.stream().mapToInt(rule -> rule).toArray();
  }

  /** A rule may be given twice. */
  void collect(Route route, IntConsumer found) {
    give(everywhere, found);
    give(tables[SOURCE].at(route.source()), found);
    give(tables[DESTINATION].at(route.destination()), found);
    give(tables[SOURCE_PORT].at(route.sourcePort()), found);
    give(tables[DESTINATION_PORT].at(route.destinationPort()), found);
  }

  private static void give(int[] rules, IntConsumer found) {
    for (int rule : rules) {
      found.accept(rule);
    }
  }

  private static int narrowest(List<Ranges> parts, boolean portsMatter) {
    int best = -1;
    double least = WIDE;
    for (int part = 0; part < PARTS; part++) {
      boolean isPort = part == SOURCE_PORT || part == DESTINATION_PORT;
      double share = parts.get(part).size() / (isPort ? 0x1p16 : 0x1p32);
      if (share < least && (portsMatter || !isPort)) {
        best = part;
        least = share;
      }
    }
    return best;
  }

  /** The rules for each stretch between two edges. */
  private static final class Table {
    private final long[] edges;
    private final int[][] rules;

    /** Takes the rules that begin or end at each edge. */
    Table(Map<BigInteger, List<Integer>> changes) {
      edges = Ranges.pack(List.copyOf(changes.keySet()));
      rules = new int[changes.size() + 1][0];
      Set<Integer> open = new TreeSet<>();
      int stretch = 0;
      for (List<Integer> changed : changes.values()) {
        for (Integer rule : changed) {
          if (!open.remove(rule)) {
            open.add(rule);
          }
        }
        rules[++stretch] = open.stream().mapToInt(rule -> rule).toArray();
      }
    }

    int[] at(Address address) {
      return rules[Ranges.rank(edges, address.high(), Ranges.lowOf(address))];
    }

    int[] at(int port) {
      return rules[Ranges.rank(edges, 0, Ranges.pointOf(port))];
    }
  }
}
