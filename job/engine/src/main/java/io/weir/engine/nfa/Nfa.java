package io.weir.engine.nfa;

import io.weir.engine.stream.Accept;
import io.weir.engine.syntax.ByteSet;

/**
 * A searching automaton without conditions. After a byte, the live positions are those that hold
 * the byte and either succeed a live one or are in {@code always}. A stream starts with position
 * {@link #START} alone.
 *
 * @param sets the bytes of each position
 * @param successors for each position, in rising order
 * @param always the positions at which a match can begin anywhere, in rising order
 * @param endings for each position, bit t set if it reports with the {@link Accept} timing t
 * @param young the positions below this lie before the trigger: when no other is live, the
 *     automaton may sleep, because a replay of the last bytes brings them back
 */
public record Nfa(ByteSet[] sets, int[][] successors, int[] always, byte[] endings, int young) {
  public static final int START = 0;

  /** The automaton of a graph whose first {@code young} positions lie before the trigger. */
  public static Nfa of(PositionGraph graph, int young) {
    return new BoundaryRemoval(graph).build(young);
  }

  public int size() {
    return sets.length;
  }

  /** Whether every match begins at the start of the stream. */
  public boolean isAnchored() {
    return always.length == 0;
  }

  /** Whether some match is known only after its end. */
  public boolean hasLateEndings() {
    for (byte timings : endings) {
      if (timings > 1) {
        return true;
      }
    }
    return false;
  }

  /** This automaton, but awake for as long as any position is live. */
  public Nfa sleepless() {
    return new Nfa(sets, successors, always, endings, 0);
  }
}
