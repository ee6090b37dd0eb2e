package io.weir.engine.ac;

import static io.weir.engine.ac.Tries.state;
import static org.assertj.core.api.Assertions.assertThat;

import io.weir.engine.ac.CombinedEntries.Entry;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The examples of Song, Zhang, Wang and Xue. */
class CachedDfaPaperTest {
  @Test
  void secAndSshStoreOnlyTheirFiveBasicTransitions() {
    // Figure 1 draws SS -E-> SE; the cached state also takes SS -S-> SS.
    assertThat(CachedAc.census(Tries.literals("SEC", "SSH"))).isEqualTo(new CachedAc.Census(5, 2));
  }

  @Test
  void aCrossTransitionOfTwoStepsIsStored() {
    Trie trie = Tries.of("SEC", "SSH", "ECC");
    StoredTransitions stored = new StoredTransitions(trie);
    assertThat(stored.count()).isEqualTo(8 + 1);
    assertThat(stored.target(state(trie, "SEC"), 0)).isEqualTo(state(trie, "ECC"));
  }

  @Test
  void theCachedStateCarriesCrosliceFromCrossToSlice() {
    assertThat(CachedAc.census(Tries.literals("cross", "slice")))
        .isEqualTo(new CachedAc.Census(10, 3));
    CachedSubset cdfa = CachedSubset.pack(Tries.of("cross", "slice"), CachedAc.WAYS);
    List<Integer> visited = new ArrayList<>();
    int state = Trie.ROOT;
    int previous = 0;
    for (char symbol : "croslice".toCharArray()) {
      state = cdfa.step(state, previous, symbol);
      previous = symbol;
      visited.add(state);
    }
    assertThat(visited).containsExactly(1, 2, 3, 4, 7, 8, 9, 10);
  }

  @Test
  void aLeafDoesNotRunIntoTheStateThatIsNumberedNext() {
    CachedSubset cdfa = CachedSubset.pack(Tries.of("abx", "aby"), CachedAc.WAYS);
    assertThat(cdfa.accepted()[4]).isEqualTo((byte) 'y');
    assertThat(cdfa.step(3, 'x', 'y')).isEqualTo(Trie.ROOT);
  }

  @Test
  void entriesCombineUnlessTheyConflict() {
    assertThat(entries("-abcdef", new int[] {1, 2, 3}, new int[] {4, 5, 6})).hasSize(1);
    assertThat(entries("-abcdeb", new int[] {1, 2}, new int[] {4, 6}))
        .as("two offsets in the column of b")
        .hasSize(2);
    assertThat(entries("-abcdbf", new int[] {1, 2}, new int[] {4, 6}))
        .as("the offset in the column of b would take state 4 to state 5")
        .hasSize(2);
  }

  @Test
  void twoWaysHoldTwoOffsetsForOneSymbolInOneRow() {
    List<Entry> entries = entries("-abcdeb", new int[] {1, 2}, new int[] {4, 6});
    int[] colours = new int[2];
    TranslationTable table = TranslationTable.pack(entries, 1, 7, colours);
    assertThat(table.tags()).hasSize(256 + Long.BYTES);
    assertThat(table.candidate(1, colours[0], 'b')).isEqualTo(2);
    assertThat(table.candidate(4, colours[1], 'b')).isEqualTo(6);
    assertThat(table.candidate(4, colours[1], 'b' + 128)).isEqualTo(Trie.ROOT);
  }

  /** The theorem of the appendix. */
  @ParameterizedTest
  @ValueSource(ints = {2, 4, 8})
  void theCachedDfaIsTheDfaOfAhoCorasick(int ways) {
    Random random = new Random(ways);
    String[] words =
        Stream.generate(
                () ->
                    random
                        .ints(2 + random.nextInt(6), 0, 8)
                        .collect(
                            StringBuilder::new,
                            (word, digit) -> word.append((char) (digit * 32 + digit % 2)),
                            StringBuilder::append)
                        .toString())
            .limit(300)
            .toArray(String[]::new);
    Trie trie = Tries.of(words);
    CachedSubset cdfa = CachedSubset.pack(trie, List.of(ways));
    int[] numbers = new int[trie.states()];
    for (int state = 0; state < trie.states(); state++) {
      for (int child = trie.firstChild(state); child < trie.firstChild(state + 1); child++) {
        numbers[child] = cdfa.step(numbers[state], trie.symbol(state), trie.symbol(child));
      }
    }
    assertThat(numbers).doesNotHaveDuplicates();
    for (int state = 0; state < trie.states(); state++) {
      int[] expected = new int[256];
      int[] actual = new int[256];
      for (int symbol = 0; symbol < 256; symbol++) {
        expected[symbol] = numbers[trie.step(state, symbol)];
        actual[symbol] = cdfa.step(numbers[state], trie.symbol(state), symbol);
      }
      assertThat(actual).isEqualTo(expected);
    }
  }

  /** Combines states given as their number followed by their successors. */
  private static List<Entry> entries(String accepted, int[]... states) {
    CombinedEntries combined = new CombinedEntries(accepted.getBytes(StandardCharsets.US_ASCII));
    for (int[] state : states) {
      combined.add(state[0], Arrays.copyOfRange(state, 1, state.length));
    }
    return combined.entries();
  }
}
