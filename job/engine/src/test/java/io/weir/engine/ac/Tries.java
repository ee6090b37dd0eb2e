package io.weir.engine.ac;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.weir.engine.literal.Literal;
import java.util.List;
import java.util.stream.IntStream;

/** Tries of words, and their states by label. */
final class Tries {
  private Tries() {}

  /** Each word reports its index. */
  static List<Literal> literals(String... words) {
    return IntStream.range(0, words.length)
        .mapToObj(index -> Literal.of(words[index].getBytes(ISO_8859_1), false, index))
        .sorted(Trie.ORDER)
        .toList();
  }

  static Trie of(String... words) {
    return new Trie(literals(words));
  }

  static int state(Trie trie, String label) {
    return label.chars().reduce(Trie.ROOT, trie::child);
  }
}
