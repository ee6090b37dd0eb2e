package io.weir.engine.ac;

import io.weir.engine.packed.Bits;
import io.weir.engine.packed.TooLargeException;

/** Writes a trie as the stream of bits that {@link CompressedAc} describes. */
final class StreamPacker {
  private final Trie trie;
  private final Encoding encoding;
  private final FailureTargets failures;
  private final SymbolCode code;
  private final int handleBits;
  private final int[] rootEdges = new int[256];
  private final byte[] stream;

  /**
   * For each state, first the bits of its edge with all that lies below it, and once its parent is
   * written, its address. One array serves both because a million literals have to fit the heap.
   */
  private final int[] places;

  StreamPacker(Trie trie, Encoding encoding) {
    this.trie = trie;
    this.encoding = encoding;
    failures = new FailureTargets(trie);
    code = encoding == Encoding.HUFFMAN ? SymbolCode.huffman(symbolUses()) : SymbolCode.plain();
    handleBits = Bits.width(trie.largestHandle());
    places = new int[trie.states()];
    for (int state = trie.states() - 1; state > Trie.ROOT; state--) {
      places[state] = checked(edgeBits(state) + ownBits(state) + childrenBits(state));
    }
    // Address 0 stands for the root, which is a table of its own.
    stream = Bits.allocate(checked(1 + childrenBits(Trie.ROOT)));
    int edge = 1;
    for (int child = 1; child < trie.firstAtDepth(2); child++) {
      rootEdges[trie.symbol(child)] = edge;
      edge = putEdge(child, edge);
    }
    for (int state = 1; state < trie.states(); state++) {
      putState(state);
    }
  }

  byte[] stream() {
    return stream;
  }

  int[] rootEdges() {
    return rootEdges;
  }

  SymbolCode code() {
    return code;
  }

  int handleBits() {
    return handleBits;
  }

  Pointers pointers() {
    return failures.tables(places);
  }

  private static int checked(long bits) {
    return TooLargeException.check(bits, Integer.MAX_VALUE, "bits of literals");
  }

  private long[] symbolUses() {
    long[] uses = new long[256];
    for (int state = trie.firstAtDepth(2); state < trie.states(); state++) {
      uses[trie.symbol(state)]++;
    }
    return uses;
  }

  private int edgeBits(int state) {
    return trie.handle(state) == Outputs.NONE ? 1 : 2 + handleBits;
  }

  private long childrenBits(int state) {
    long bits = 0;
    for (int child = trie.firstChild(state); child < trie.firstChild(state + 1); child++) {
      bits += places[child];
    }
    return bits;
  }

  /** The bits of a state up to its first edge; of a leaf only the pointer is left. */
  private int ownBits(int state) {
    return switch (trie.children(state)) {
      case 0 -> failures.pointerBits(state);
      case 1 -> 1 + failures.pointerBits(state) + code.length(trie.symbol(trie.firstChild(state)));
      default -> branchBits(state, offsetBits(state));
    };
  }

  private int branchBits(int state, int offsetBits) {
    int bits = 2 + failures.pointerBits(state) + CompressedAc.WIDTH_BITS;
    int children = trie.children(state);
    if (encoding.looksUp(children)) {
      return bits + 256 * offsetBits;
    }
    if (encoding == Encoding.BITMAP) {
      return bits + 256 + children * offsetBits;
    }
    for (int child = trie.firstChild(state); child < trie.firstChild(state + 1); child++) {
      bits += offsetBits + code.length(trie.symbol(child));
    }
    return bits + CompressedAc.COUNT_BITS;
  }

  /** The least width that holds the offset of the last edge, which grows with the width. */
  private int offsetBits(int state) {
    long beforeLast = childrenBits(state) - places[trie.firstChild(state + 1) - 1];
    int width = Bits.width(beforeLast);
    while (Bits.width(beforeLast + branchBits(state, width)) > width) {
      width++;
    }
    return width;
  }

  /** Writes the edge into a state, gives the state its address, and returns the next edge's. */
  private int putEdge(int state, int edge) {
    int behind = edge + places[state];
    if (trie.handle(state) != Outputs.NONE) {
      long at = Bits.put(stream, edge, 2, trie.children(state) == 0 ? 3 : 1);
      Bits.put(stream, at, handleBits, trie.handle(state));
    }
    places[state] = edge + edgeBits(state);
    return behind;
  }

  private void putState(int state) {
    int children = trie.children(state);
    long at = places[state];
    if (children > 0) {
      at = Bits.put(stream, at, 1, children == 1 ? 0 : 1);
    }
    at = Bits.put(stream, at, failures.pointerBits(state), failures.pointer(state));
    if (children == 1) {
      int child = trie.firstChild(state);
      putEdge(child, (int) putSymbol(child, at));
    } else if (children > 1) {
      putBranch(state, at);
    }
  }

  private void putBranch(int state, long body) {
    int children = trie.children(state);
    int width = offsetBits(state);
    boolean looksUp = encoding.looksUp(children);
    long offsets = Bits.put(stream, body, 1, looksUp ? 1 : 0);
    offsets = Bits.put(stream, offsets, CompressedAc.WIDTH_BITS, width);
    if (!looksUp) {
      offsets =
          encoding == Encoding.BITMAP ? putBitmap(state, offsets) : putList(state, offsets, width);
    }
    int edge = places[state] + branchBits(state, width);
    for (int i = 0; i < children; i++) {
      int child = trie.firstChild(state) + i;
      long index = looksUp ? trie.symbol(child) : i;
      Bits.put(stream, offsets + index * width, width, edge - places[state]);
      edge = putEdge(child, edge);
    }
  }

  /** Returns where the offsets go. */
  private long putBitmap(int state, long at) {
    for (int child = trie.firstChild(state); child < trie.firstChild(state + 1); child++) {
      Bits.put(stream, at + trie.symbol(child), 1, 1);
    }
    return at + 256;
  }

  /** Writes the count and the symbols, and returns where the offsets go between them. */
  private long putList(int state, long at, int width) {
    long offsets = Bits.put(stream, at, CompressedAc.COUNT_BITS, trie.children(state) - 1);
    long symbols = offsets + (long) trie.children(state) * width;
    for (int child = trie.firstChild(state); child < trie.firstChild(state + 1); child++) {
      symbols = putSymbol(child, symbols);
    }
    return offsets;
  }

  private long putSymbol(int state, long at) {
    return Bits.put(stream, at, code.length(trie.symbol(state)), code.bits(trie.symbol(state)));
  }
}
