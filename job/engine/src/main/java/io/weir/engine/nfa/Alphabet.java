package io.weir.engine.nfa;

import io.weir.engine.syntax.ByteSet;
import java.util.Arrays;
import java.util.HashSet;
import java.util.function.IntUnaryOperator;

/** A partition of the 256 bytes into classes, numbered in the order of their lowest bytes. */
public record Alphabet(int[] classOf, int size) {
  /** The fewest classes that no position of an automaton tells apart. */
  public static Alphabet of(Nfa nfa) {
    Alphabet alphabet = new Alphabet(new int[256], 1);
    for (ByteSet set : new HashSet<>(Arrays.asList(nfa.sets()))) {
      alphabet = alphabet.refine(symbol -> set.contains(symbol) ? 1 : 0, 2);
    }
    return alphabet;
  }

  /** Splits every class so that its bytes agree on a key from 0 to below {@code keys}. */
  public Alphabet refine(IntUnaryOperator key, int keys) {
    int[] numbers = new int[size * keys];
    int[] refined = new int[256];
    int count = 0;
    for (int symbol = 0; symbol < 256; symbol++) {
      int pair = classOf[symbol] * keys + key.applyAsInt(symbol);
      if (numbers[pair] == 0) {
        numbers[pair] = ++count;
      }
      refined[symbol] = numbers[pair] - 1;
    }
    return new Alphabet(refined, count);
  }

  /** One byte of each class. */
  public int[] members() {
    int[] members = new int[size];
    for (int symbol = 255; symbol >= 0; symbol--) {
      members[classOf[symbol]] = symbol;
    }
    return members;
  }

  public byte[] toBytes() {
    byte[] table = new byte[256];
    for (int symbol = 0; symbol < 256; symbol++) {
      table[symbol] = (byte) classOf[symbol];
    }
    return table;
  }
}
