package io.weir.engine.dfa;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;

/**
 * Sorts DFAs that see every byte into bundles that can run as one. What counts is not how many
 * tuples of states they have but how many any input keeps visiting, so each is tried on noise. Most
 * stay in a few states there; one that counts ordinary bytes does not, and multiplies the others.
 */
public final class Bundles {
  /** Arbitrary bytes, and then printable ones. */
  private static final int[] NOISE = noise(1 << 13);

  /** The tuples that a bundle may visit on the noise. Real input visits some times as many. */
  private static final int MOST_VISITED = 256;

  /** How many of the latest bundles a DFA is tried in, which keeps the work linear. */
  private static final int BUNDLES_TRIED = 4;

  /** For some DFAs, the number of their tuple after each byte of the noise. */
  private record Bundle(int[] trace, int visited) {
    static final Bundle EMPTY = new Bundle(new int[NOISE.length], 1);

    Bundle with(Dfa dfa) {
      Numbering tuples = new Numbering();
      int[] joint = new int[trace.length];
      int[] pair = {0, dfa.idle()};
      for (int i = 0; i < trace.length; i++) {
        pair[0] = trace[i];
        pair[1] = dfa.step(pair[1], NOISE[i]);
        joint[i] = tuples.numberOf(pair, 2);
      }
      return new Bundle(joint, tuples.size());
    }
  }

  private record Tried(int index, int visited) {}

  private Bundles() {}

  /** Every DFA is in one bundle, in the order in which they were given. */
  public static List<List<Dfa>> of(List<Dfa> dfas) {
    List<Tried> calmFirst = new ArrayList<>();
    for (Dfa dfa : dfas) {
      calmFirst.add(new Tried(calmFirst.size(), Bundle.EMPTY.with(dfa).visited));
    }
    calmFirst.sort(Comparator.comparingInt(Tried::visited));
    List<Bundle> bundles = new ArrayList<>();
    int[] homes = new int[dfas.size()];
    for (Tried tried : calmFirst) {
      homes[tried.index] = place(dfas.get(tried.index), bundles);
    }
    List<List<Dfa>> sorted = new ArrayList<>();
    bundles.forEach(bundle -> sorted.add(new ArrayList<>()));
    for (int i = 0; i < homes.length; i++) {
      sorted.get(homes[i]).add(dfas.get(i));
    }
    return sorted;
  }

  private static int place(Dfa dfa, List<Bundle> bundles) {
    for (int i = Math.max(0, bundles.size() - BUNDLES_TRIED); i < bundles.size(); i++) {
      Bundle joined = bundles.get(i).with(dfa);
      if (joined.visited <= Math.max(MOST_VISITED, bundles.get(i).visited)) {
        bundles.set(i, joined);
        return i;
      }
    }
    bundles.add(Bundle.EMPTY.with(dfa));
    return bundles.size() - 1;
  }

  /** The sequence of {@link Random} is part of its specification, so plans can be repeated. */
  private static int[] noise(int length) {
    Random random = new Random(1);
    int[] symbols = new int[length];
    for (int i = 0; i < length; i++) {
      symbols[i] = i < length / 2 ? random.nextInt(256) : ' ' + random.nextInt('~' - ' ' + 1);
    }
    return symbols;
  }
}
