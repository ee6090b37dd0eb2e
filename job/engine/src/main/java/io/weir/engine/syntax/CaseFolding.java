package io.weir.engine.syntax;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntConsumer;

/** Unicode's simple case folding: which single code points are the same letter. */
final class CaseFolding {
  /** The Turkish dotted and dotless i change case with ASCII letters, yet do not fold with them. */
  private static final List<Integer> UNFOLDED = List.of(0x130, 0x131);

  /** No script past the first two planes has case. */
  private static final int LAST_CASED = 0x1ffff;

  private static final NavigableMap<Integer, List<Integer>> PARTNERS = partners();

  private CaseFolding() {}

  static void forEachPartner(int low, int high, IntConsumer action) {
    PARTNERS.subMap(low, true, high, true).values().forEach(all -> all.forEach(action::accept));
  }

  private static NavigableMap<Integer, List<Integer>> partners() {
    Map<Integer, List<Integer>> byFold = new HashMap<>();
    for (int character = 0; character <= LAST_CASED; character++) {
      int folded = Character.toLowerCase(Character.toUpperCase(character));
      if (folded != character && !UNFOLDED.contains(character)) {
        byFold.computeIfAbsent(folded, self -> new ArrayList<>(List.of(self))).add(character);
      }
    }
    NavigableMap<Integer, List<Integer>> partners = new TreeMap<>();
    byFold.values().forEach(all -> all.forEach(character -> partners.put(character, all)));
    return partners;
  }
}
