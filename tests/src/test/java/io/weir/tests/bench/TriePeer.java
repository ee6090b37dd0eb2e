package io.weir.tests.bench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.hankcs.algorithm.AhoCorasickDoubleArrayTrie;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** The double-array trie knows no case, so caseless literals have a trie of their own. */
final class TriePeer implements Peer {
  private final @Nullable AhoCorasickDoubleArrayTrie<List<Integer>> exact;
  private final @Nullable AhoCorasickDoubleArrayTrie<List<Integer>> caseless;

  TriePeer(List<RuleLine> literals) {
    exact = trie(literals, false);
    caseless = trie(literals, true);
  }

  private static @Nullable AhoCorasickDoubleArrayTrie<List<Integer>> trie(
      List<RuleLine> literals, boolean caseless) {
    Map<String, List<Integer>> rules = new TreeMap<>();
    Random unused = new Random(1);
    for (int rule = 0; rule < literals.size(); rule++) {
      if (literals.get(rule).has('i') == caseless) {
        String text = new String(literals.get(rule).sample(unused), ISO_8859_1);
        rules
            .computeIfAbsent(caseless ? new String(lower(text)) : text, key -> new ArrayList<>())
            .add(rule);
      }
    }
    if (rules.isEmpty()) {
      return null;
    }
    AhoCorasickDoubleArrayTrie<List<Integer>> trie = new AhoCorasickDoubleArrayTrie<>();
    trie.build(rules);
    return trie;
  }

  private static char[] lower(String text) {
    char[] lower = text.toCharArray();
    for (int i = 0; i < lower.length; i++) {
      lower[i] |= (char) ((char) (lower[i] - 'A') < 26 ? 0x20 : 0);
    }
    return lower;
  }

  @Override
  public void find(String record, IntConsumer rules) {
    AhoCorasickDoubleArrayTrie.IHit<List<Integer>> hit =
        (begin, end, found) -> found.forEach(rules::accept);
    if (exact != null) {
      exact.parseText(record, hit);
    }
    if (caseless != null) {
      caseless.parseText(lower(record), hit);
    }
  }

  @Override
  public boolean has(int rule) {
    return true;
  }
}
