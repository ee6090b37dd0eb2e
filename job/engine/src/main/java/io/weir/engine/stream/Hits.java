package io.weir.engine.stream;

/**
 * What the automata found in one block, in any order. A report of zero or more is the id of a
 * pattern that matched; a negative one is a signal from one automaton to another. Each hit is one
 * long, the end above the report, so that sorting orders them by end.
 */
public final class Hits {
  public final Longs matches = new Longs();
  public final Longs signals = new Longs();

  /** Notes a hit that ends just before index {@code end}. */
  public void add(int report, int end) {
    (report >= 0 ? matches : signals).add(hit(report, end));
  }

  /** Moves the ends of all hits by some bytes. */
  public void shift(int bytes) {
    for (int i = 0; i < matches.size(); i++) {
      matches.set(i, matches.get(i) + hit(0, bytes));
    }
    for (int i = 0; i < signals.size(); i++) {
      signals.set(i, signals.get(i) + hit(0, bytes));
    }
  }

  public static long hit(int report, int end) {
    return (long) end << 32 | (report & 0xffffffffL);
  }

  public static int report(long hit) {
    return (int) hit;
  }

  public static int end(long hit) {
    return (int) (hit >> 32);
  }
}
