package io.weir.engine.ac;

import io.weir.engine.codec.Input;
import io.weir.engine.codec.Output;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/**
 * A prefix code for the symbols stored in states. An input byte is coded and compared with the
 * stored bits, so nothing is ever decoded.
 *
 * @param words for each symbol {@code bits << 4 | length}, first bit lowest
 * @param lengths for each value of the next stored bits, the length of the word they begin with
 */
record SymbolCode(char[] words, byte[] lengths) {
  static final int MAX_LENGTH = 12;

  /** The word of a symbol that is never stored: no field of zero bits equals one. */
  private static final char ABSENT = 1 << 4;

  private record Subtree(long weight, List<Integer> symbols) {}

  /** Every symbol as itself. */
  static SymbolCode plain() {
    char[] words = new char[256];
    for (int symbol = 0; symbol < 256; symbol++) {
      words[symbol] = (char) (symbol << 4 | Byte.SIZE);
    }
    return new SymbolCode(words, new byte[] {Byte.SIZE});
  }

  /** The Huffman code for so many uses of each symbol, flattened until no word is too long. */
  static SymbolCode huffman(long[] uses) {
    int[] lengthOf = lengths(uses, 0);
    for (int halvings = 1; longest(lengthOf) > MAX_LENGTH; halvings++) {
      lengthOf = lengths(uses, halvings);
    }
    char[] words = new char[256];
    Arrays.fill(words, ABSENT);
    byte[] lengths = new byte[1 << longest(lengthOf)];
    int canonical = 0;
    for (int length = 1; length <= MAX_LENGTH; length++, canonical <<= 1) {
      for (int symbol = 0; symbol < 256; symbol++) {
        if (lengthOf[symbol] == length) {
          int bits = Integer.reverse(canonical++) >>> (Integer.SIZE - length);
          words[symbol] = (char) (bits << 4 | length);
          for (int ahead = bits; ahead < lengths.length; ahead += 1 << length) {
            lengths[ahead] = (byte) length;
          }
        }
      }
    }
    return new SymbolCode(words, lengths);
  }

  private static int longest(int[] lengths) {
    return Arrays.stream(lengths).max().orElse(0);
  }

  private static int[] lengths(long[] uses, int halvings) {
    PriorityQueue<Subtree> forest =
        new PriorityQueue<>(
            Comparator.comparingLong(Subtree::weight)
                .thenComparing(subtree -> subtree.symbols().get(0)));
    for (int symbol = 0; symbol < 256; symbol++) {
      if (uses[symbol] > 0) {
        forest.add(new Subtree(Math.max(1, uses[symbol] >> halvings), List.of(symbol)));
      }
    }
    int[] lengths = new int[256];
    if (forest.size() == 1) {
      lengths[forest.remove().symbols().get(0)] = 1;
    }
    while (forest.size() > 1) {
      Subtree one = forest.remove();
      Subtree other = forest.remove();
      List<Integer> symbols = new ArrayList<>(one.symbols());
      symbols.addAll(other.symbols());
      symbols.forEach(symbol -> lengths[symbol]++);
      forest.add(new Subtree(one.weight() + other.weight(), symbols));
    }
    return lengths;
  }

  static SymbolCode read(Input in) {
    return new SymbolCode(in.chars(), in.bytes());
  }

  int bits(int symbol) {
    return words[symbol] >>> 4;
  }

  int length(int symbol) {
    return words[symbol] & 15;
  }

  /** Whether stored bits begin with the word of a symbol. */
  boolean begins(long stored, int symbol) {
    return ((int) stored & ((1 << length(symbol)) - 1)) == bits(symbol);
  }

  /** The length of the word with which stored bits begin. */
  int lengthAt(long stored) {
    return lengths[(int) stored & (lengths.length - 1)];
  }

  long sizeInBytes() {
    return (long) Character.BYTES * words.length + lengths.length;
  }

  void write(Output out) {
    out.chars(words);
    out.bytes(lengths);
  }
}
