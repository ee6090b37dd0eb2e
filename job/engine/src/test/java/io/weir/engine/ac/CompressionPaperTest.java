package io.weir.engine.ac;

import static io.weir.engine.ac.Tries.state;
import static org.assertj.core.api.Assertions.assertThat;

import io.weir.engine.packed.Bits;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The automaton of Figures 2 to 4 of Bremler-Barr, Harchol and Hay. */
class CompressionPaperTest {
  private final Trie trie = Tries.of("E", "BE", "BD", "BCD", "CDBCAB", "BCAA");
  private final FailureTargets targets = new FailureTargets(trie);

  @Test
  void theTrieHasFifteenStatesOfWhichSixAreLeaves() {
    assertThat(trie.states()).isEqualTo(15);
    assertThat(IntStream.range(0, 15).filter(state -> trie.children(state) == 0)).hasSize(6);
    assertThat(trie.failure(state(trie, "CDBCA"))).isEqualTo(state(trie, "BCA"));
  }

  @Test
  void anEdgeToALeafLeadsWhereTheLeafWouldFail() {
    assertThat(targets.of(state(trie, "BCD"))).isEqualTo(state(trie, "CD"));
    assertThat(targets.of(state(trie, "CDBCAB"))).isEqualTo(state(trie, "B"));
    assertThat(targets.of(state(trie, "BCAA"))).isEqualTo(Trie.ROOT);
  }

  @Test
  void aLeafThatFailsToALeafIsRemovedInTurn() {
    assertThat(trie.failure(state(trie, "BE"))).isEqualTo(state(trie, "E"));
    assertThat(targets.of(state(trie, "BE"))).isEqualTo(Trie.ROOT);
  }

  @Test
  void onlyOneStateNeedsAnExplicitPointer() {
    Pointers pointers = targets.tables(IntStream.range(0, 15).toArray());
    assertThat(Arrays.stream(pointers.bySymbol()).filter(target -> target != Trie.ROOT))
        .containsExactly(state(trie, "B"), state(trie, "C"));
    assertThat(Arrays.stream(pointers.byPair()).filter(target -> target != Trie.ROOT))
        .containsExactlyInAnyOrder(state(trie, "BC"), state(trie, "CD"));
    assertThat(pointers.indexBits()).isZero();
    assertThat(pointers.deep().get(0)).isEqualTo(state(trie, "BCA"));
  }

  @Test
  void aOneWayBranchTakesTwelveBitsAState() {
    StreamPacker packer = new StreamPacker(trie, Encoding.LINEAR);
    int c = packer.rootEdges()['C'] + 1;
    assertThat(IntStream.range(0, 5).map(step -> Bits.get(packer.stream(), c + 12 * step + 3, 8)))
        .containsExactlyElementsOf("DBCAB".chars().boxed().toList());
  }

  @Test
  void frequentSymbolsGetShortCodesAndRareOnesStayWithinTheLimit() {
    long[] uses = new long[256];
    for (int symbol = 0; symbol < 40; symbol++) {
      uses[symbol] = 1L << symbol;
    }
    SymbolCode code = SymbolCode.huffman(uses);
    assertThat(code.length(39)).isEqualTo(1);
    for (int symbol = 0; symbol < 40; symbol++) {
      int stored = code.bits(symbol);
      assertThat(code.lengthAt(stored)).isEqualTo(code.length(symbol));
      assertThat(code.length(symbol)).isBetween(1, SymbolCode.MAX_LENGTH);
      assertThat(IntStream.range(0, 256).filter(other -> code.begins(stored, other)))
          .containsExactly(symbol);
    }
  }
}
