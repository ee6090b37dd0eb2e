package io.weir.rules.ids.keyword;

import io.weir.rules.family.RuleException;
import io.weir.rules.ids.rule.Ranges;
import io.weir.traffic.packet.Address;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * Reads addresses or ports: one, a range, or a list in brackets. A list, however it is nested, has
 * what any of its plain members has and none of its negated ones; with no plain one, all else.
 */
final class Lists {
  private static final int DEEPEST = 64;
  private static final int LAST_PORT = 65535;
  private static final Ranges ALL_V4 = block(Address.v4(0), 0);

  private final String kind;
  private final Function<String, Ranges> single;
  private final Ranges universe;
  private final List<Ranges> included = new ArrayList<>();
  private final List<Ranges> excluded = new ArrayList<>();

  private Lists(String kind, Function<String, Ranges> single, Ranges universe) {
    this.kind = kind;
    this.single = single;
    this.universe = universe;
  }

  static Ranges addresses(String text) {
    return new Lists("address", Lists::address, Ranges.ALL).read(text);
  }

  static Ranges ports(String text) {
    return new Lists("port", Lists::port, Ranges.ports(0, LAST_PORT)).read(text);
  }

  private Ranges read(String text) {
    add(text, 0);
    Ranges ranges = result();
    if (ranges.equals(Ranges.NONE)) {
      throw new RuleException(kind, "no " + kind + " is in " + shortened(text));
    }
    return ranges;
  }

  private Ranges result() {
    return Ranges.combine(included.isEmpty() ? List.of(universe) : included, excluded);
  }

  private void add(String member, int depth) {
    String text = member.trim();
    if (depth > DEEPEST) {
      throw new RuleException(kind, "the list is nested too deeply");
    } else if (text.startsWith("!")) {
      Lists inner = new Lists(kind, single, universe);
      inner.add(text.substring(1), depth + 1);
      if (inner.included.isEmpty()) {
        included.addAll(inner.excluded);
      } else {
        excluded.add(inner.result());
      }
    } else if (text.startsWith("[") && text.endsWith("]")) {
      int start = 1;
      for (int at = 1, open = 0; at < text.length(); at++) {
        char c = text.charAt(at);
        open += c == '[' ? 1 : c == ']' ? -1 : 0;
        if (at == text.length() - 1 || (c == ',' && open == 0)) {
          add(text.substring(start, at), depth + 1);
          start = at + 1;
        }
      }
    } else {
      included.add(text.equalsIgnoreCase("any") ? Ranges.ALL : single.apply(text));
    }
  }

  private static Ranges address(String text) {
    int mark = Math.max(text.indexOf('/'), text.indexOf('-'));
    Address first = Address.parse(mark < 0 ? text : text.substring(0, mark));
    String rest = mark < 0 ? "" : text.substring(mark + 1);
    Address second = Address.parse(rest);
    if (first != null) {
      int width = first.isV6() ? 128 : Integer.SIZE;
      if (mark < 0) {
        return block(first, width);
      } else if (text.charAt(mark) == '-') {
        if (second != null && first.isV6() == second.isV6() && first.compareTo(second) <= 0) {
          return Ranges.between(Ranges.pointOf(first), Ranges.pointOf(second));
        }
      } else if (second != null && !second.isV6() && !first.isV6()) {
        int prefix = Long.bitCount(second.low());
        if (Integer.numberOfLeadingZeros(~(int) second.low()) == prefix) {
          return block(first, prefix);
        }
      } else if (numberOf(rest) >= 0 && numberOf(rest) <= width) {
        Ranges network = block(first, numberOf(rest));
        return first.isV6() ? Ranges.combine(List.of(network), List.of(ALL_V4)) : network;
      }
    }
    throw new RuleException("address", shortened(text) + " is not an address, network or range");
  }

  private static Ranges block(Address address, int prefix) {
    int free = (address.isV6() ? 128 : Integer.SIZE) - prefix;
    BigInteger mask = BigInteger.ONE.shiftLeft(free).subtract(BigInteger.ONE);
    BigInteger point = Ranges.pointOf(address);
    return Ranges.between(point.andNot(mask), point.or(mask));
  }

  private static Ranges port(String text) {
    int colon = text.indexOf(':');
    String from = colon < 0 ? text : text.substring(0, colon).trim();
    String to = colon < 0 ? text : text.substring(colon + 1).trim();
    int first = colon >= 0 && from.isEmpty() ? 0 : numberOf(from);
    int last = colon >= 0 && to.isEmpty() ? LAST_PORT : numberOf(to);
    if (first < 0 || first > last || last > LAST_PORT) {
      throw new RuleException("port", shortened(text) + " is not a port or a range of ports");
    }
    return Ranges.ports(first, last);
  }

  /** Up to five digits, or else -1. */
  private static int numberOf(String text) {
    boolean digits = !text.isEmpty() && text.length() <= 5;
    for (int i = 0; digits && i < text.length(); i++) {
      digits = text.charAt(i) >= '0' && text.charAt(i) <= '9';
    }
    return digits ? Integer.parseInt(text) : -1;
  }

  private static String shortened(String text) {
    return "'" + (text.length() > 80 ? text.substring(0, 80) + "…" : text) + "'";
  }
}
