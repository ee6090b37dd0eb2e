package io.weir.engine.dfa;

import java.util.HashMap;
import java.util.Map;
import java.util.function.IntUnaryOperator;

/** A partition of the 256 bytes into classes, numbered by their lowest byte. */
record Alphabet(int[] classOf, int size) {
  static Alphabet whole() {
    return new Alphabet(new int[256], 1);
  }

  /** Splits every class so that its bytes agree on {@code key}. */
  Alphabet refine(IntUnaryOperator key) {
    Map<Long, Integer> numbers = new HashMap<>();
    int[] refined = new int[256];
    for (int symbol = 0; symbol < 256; symbol++) {
      long pair = (long) key.applyAsInt(symbol) << 8 | classOf[symbol];
      refined[symbol] = numbers.computeIfAbsent(pair, unused -> numbers.size());
    }
    return new Alphabet(refined, numbers.size());
  }

  /** One byte of each class. */
  int[] members() {
    int[] members = new int[size];
    for (int symbol = 255; symbol >= 0; symbol--) {
      members[classOf[symbol]] = symbol;
    }
    return members;
  }
}
