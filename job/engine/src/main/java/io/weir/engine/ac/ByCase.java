package io.weir.engine.ac;

import io.weir.engine.codec.Input;
import io.weir.engine.codec.Output;
import io.weir.engine.literal.Literal;
import io.weir.engine.literal.LiteralMatcher;
import io.weir.engine.stream.Hits;
import io.weir.engine.stream.Sheet;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * Runs one automaton for the case-sensitive literals and one for the caseless ones. One for both
 * would have to grow, or check the case of bytes that a flow no longer has.
 */
final class ByCase implements LiteralMatcher, LiteralMatcher.Search {
  private static final byte[] EXACT = new byte[256];
  private static final byte[] LOWER = new byte[256];

  static {
    for (int symbol = 0; symbol < 256; symbol++) {
      EXACT[symbol] = (byte) symbol;
      LOWER[symbol] = (byte) (symbol >= 'A' && symbol <= 'Z' ? symbol | 0x20 : symbol);
    }
  }

  /** The packed literals of one kind. */
  interface Automaton {
    default int stateInts() {
      return 1;
    }

    /** As {@link Search#scan}, with its ints at {@code state[slot]} and after. */
    void scan(byte[] data, int from, int to, int[] state, int slot, Hits hits);

    long sizeInBytes();

    void write(Output out);
  }

  private final Automaton[] automata;

  private ByCase(List<Automaton> automata) {
    this.automata = automata.toArray(Automaton[]::new);
  }

  /** {@code packer} is given sorted literals, at least one, and whether they are caseless. */
  static ByCase pack(List<Literal> literals, BiFunction<List<Literal>, Boolean, Automaton> packer) {
    List<Automaton> automata = new ArrayList<>();
    for (List<Literal> kind : kinds(literals)) {
      automata.add(packer.apply(kind, kind.get(0).caseless()));
    }
    return new ByCase(automata);
  }

  static ByCase read(Input in, Function<Input, Automaton> reader) {
    return new ByCase(in.list(reader));
  }

  /** The literals of each automaton, in {@link Trie#ORDER}. */
  static List<List<Literal>> kinds(List<Literal> literals) {
    List<List<Literal>> kinds = new ArrayList<>();
    for (boolean caseless : new boolean[] {false, true}) {
      kinds.add(
          literals.stream().filter(one -> one.caseless() == caseless).sorted(Trie.ORDER).toList());
    }
    kinds.removeIf(List::isEmpty);
    return kinds;
  }

  /** Maps each byte of the input to the symbol that an automaton sees. */
  static byte[] folding(boolean caseless) {
    return caseless ? LOWER : EXACT;
  }

  @Override
  public int stateInts() {
    int ints = 0;
    for (Automaton automaton : automata) {
      ints += automaton.stateInts();
    }
    return ints;
  }

  @Override
  public Search newSearch() {
    return this;
  }

  @Override
  public void scan(Sheet sheet, int piece, int known, int[] state, Hits hits) {
    int slot = 0;
    for (Automaton automaton : automata) {
      automaton.scan(sheet.bytes(), sheet.start(piece), sheet.end(piece), state, slot, hits);
      slot += automaton.stateInts();
    }
  }

  @Override
  public long sizeInBytes() {
    long size = 0;
    for (Automaton automaton : automata) {
      size += automaton.sizeInBytes();
    }
    return size;
  }

  @Override
  public void write(Output out) {
    out.list(List.of(automata), Automaton::write);
  }
}
