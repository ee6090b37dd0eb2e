package io.weir.engine.ac;

import io.weir.engine.codec.Input;
import io.weir.engine.codec.Output;
import io.weir.engine.literal.Literal;
import io.weir.engine.literal.LiteralMatcher;
import io.weir.engine.packed.Bits;
import io.weir.engine.stream.Hits;
import java.util.List;

/**
 * The layouts {@code ac-linear}, {@code ac-bitmap}, {@code ac-lookup} and {@code ac-huffman}:
 * Aho-Corasick with failure transitions and with path, leaf and pointer compression.
 *
 * <p>The trie lies depth first in one stream of bits, and a state is the address of its first bit.
 *
 * <pre>
 * edge    0 state | 1 0 handle state | 1 1 handle pointer
 * state   0 pointer symbol edge                                    one child
 *         1 pointer 0 width count offsets symbols edge...          linear, Huffman
 *         1 pointer 0 width bitmap offsets edge...                 bitmap
 *         1 pointer 1 width offsets edge...                        lookup
 * </pre>
 *
 * A one-way branch is thus a run of symbols and failure {@link Pointers} with no forward pointer:
 * path compression. An edge says what it reports, and one to a leaf leads straight to where the
 * leaf would fail: leaf compression. An offset leads from a state to one of its edges.
 */
public final class CompressedAc implements ByCase.Automaton {
  static final int WIDTH_BITS = 5;
  static final int COUNT_BITS = 6;

  /** No edge has this address. */
  private static final int NO_EDGE = 0;

  /** The whole bytes that one load from the stream gives. */
  private static final int LOAD_BYTES = 7;

  private final Encoding encoding;
  private final boolean caseless;
  private final byte[] stream;
  private final int[] rootEdges;
  private final SymbolCode code;
  private final Pointers pointers;
  private final int handleBits;
  private final Outputs outputs;

  private CompressedAc(Trie trie, Encoding encoding, boolean caseless) {
    StreamPacker packer = new StreamPacker(trie, encoding);
    this.encoding = encoding;
    this.caseless = caseless;
    stream = packer.stream();
    rootEdges = packer.rootEdges();
    code = packer.code();
    pointers = packer.pointers();
    handleBits = packer.handleBits();
    outputs = trie.outputs();
  }

  private CompressedAc(Input in, Encoding encoding) {
    this.encoding = encoding;
    caseless = in.flag();
    stream = in.bytes();
    rootEdges = in.ints();
    code = SymbolCode.read(in);
    pointers = Pointers.read(in);
    handleBits = in.integer();
    outputs = Outputs.read(in);
  }

  public static LiteralMatcher pack(List<Literal> literals, Encoding encoding) {
    return ByCase.pack(
        literals, (sorted, caseless) -> new CompressedAc(new Trie(sorted), encoding, caseless));
  }

  public static LiteralMatcher read(Input in, Encoding encoding) {
    return ByCase.read(in, part -> new CompressedAc(part, encoding));
  }

  @Override
  public void scan(byte[] data, int from, int to, int[] states, int slot, Hits hits) {
    byte[] folding = ByCase.folding(caseless);
    int state = states[slot];
    for (int at = from; at < to; at++) {
      int symbol = folding[data[at] & 0xff] & 0xff;
      int edge = NO_EDGE;
      while (state != Trie.ROOT) {
        long bits = Bits.from(stream, state);
        int head = 1 + pointers.width(bits >>> 1);
        if ((bits & 1) != 0) {
          edge = edgeOfBranch(state, state + head, symbol);
        } else if (code.begins(bits >>> head, symbol)) {
          edge = state + head + code.length(symbol);
        }
        if (edge != NO_EDGE) {
          break;
        }
        state = pointers.follow(bits >>> 1, data, at, folding);
      }
      if (state == Trie.ROOT) {
        edge = rootEdges[symbol];
        if (edge == NO_EDGE) {
          continue;
        }
      }
      long bits = Bits.from(stream, edge);
      state = edge + 1;
      if ((bits & 1) != 0) {
        outputs.report((int) (bits >>> 2) & Bits.mask(handleBits), at + 1, hits);
        state += 1 + handleBits;
        if ((bits & 2) != 0) {
          state = pointers.follow(Bits.from(stream, state), data, at + 1, folding);
        }
      }
    }
    states[slot] = state;
  }

  /** The edge on a symbol of a state with several children, whose pointer ends at {@code body}. */
  private int edgeOfBranch(int state, int body, int symbol) {
    int bits = (int) Bits.from(stream, body);
    int width = (bits >>> 1) & Bits.mask(WIDTH_BITS);
    int offsets = body + 1 + WIDTH_BITS;
    int index;
    if ((bits & 1) != 0) {
      index = symbol;
    } else if (encoding == Encoding.BITMAP) {
      index = indexInBitmap(offsets, symbol);
      offsets += 256;
    } else {
      int count = ((bits >>> (1 + WIDTH_BITS)) & Bits.mask(COUNT_BITS)) + 1;
      offsets += COUNT_BITS;
      int symbols = offsets + count * width;
      index =
          encoding == Encoding.LINEAR
              ? indexInBytes(symbols, count, symbol)
              : indexInCodes(symbols, count, symbol);
    }
    int offset = index < 0 ? 0 : Bits.get(stream, offsets + index * width, width);
    return offset == 0 ? NO_EDGE : state + offset;
  }

  private int indexInBitmap(int bitmap, int symbol) {
    if (Bits.get(stream, bitmap + symbol, 1) == 0) {
      return -1;
    }
    int index = 0;
    for (int done = 0; done < symbol; done += LOAD_BYTES * Byte.SIZE) {
      int wanted = Math.min(symbol - done, LOAD_BYTES * Byte.SIZE);
      index += Long.bitCount(Bits.from(stream, bitmap + done) & ((1L << wanted) - 1));
    }
    return index;
  }

  private int indexInBytes(int symbols, int count, int symbol) {
    for (int done = 0; done < count; done += LOAD_BYTES) {
      int found = Bits.indexOfByte(Bits.from(stream, symbols + done * Byte.SIZE), symbol);
      if (found < LOAD_BYTES) {
        return done + found < count ? done + found : -1;
      }
    }
    return -1;
  }

  private int indexInCodes(int symbols, int count, int symbol) {
    int at = symbols;
    for (int index = 0; index < count; index++) {
      long stored = Bits.from(stream, at);
      if (code.begins(stored, symbol)) {
        return index;
      }
      at += code.lengthAt(stored);
    }
    return -1;
  }

  @Override
  public long sizeInBytes() {
    return stream.length
        + (long) Integer.BYTES * rootEdges.length
        + code.sizeInBytes()
        + pointers.sizeInBytes()
        + outputs.sizeInBytes();
  }

  @Override
  public void write(Output out) {
    out.flag(caseless);
    out.bytes(stream);
    out.ints(rootEdges);
    code.write(out);
    pointers.write(out);
    out.number(handleBits);
    outputs.write(out);
  }
}
