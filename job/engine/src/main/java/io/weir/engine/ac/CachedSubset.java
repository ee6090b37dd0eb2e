package io.weir.engine.ac;

import io.weir.engine.ac.CombinedEntries.Entry;
import io.weir.engine.codec.Input;
import io.weir.engine.codec.Output;
import io.weir.engine.packed.Ints;
import io.weir.engine.packed.PackedInts;
import io.weir.engine.packed.RankedBits;
import io.weir.engine.stream.Hits;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/**
 * The cached DFA of one subset of the literals, with next-state addressing. States are numbered
 * depth first. Every transition into a state has the same symbol, so a transition is taken by
 * working out the one state that may follow and comparing its symbol with the input.
 *
 * @param fromRoot the transitions of the root (the paper's TRM-0)
 * @param accepted for each state, the symbol on which it is entered (with the colours, TRM-1)
 * @param colours for each state {@link #LINEAR}, {@link #DEAD_END} or its colour in the table, plus
 *     {@link #FIRST_COLOUR}
 * @param table what coloured states add to their number
 * @param reporting the states that report
 * @param handles what each of those reports
 * @param outputs the lists behind the handles
 */
record CachedSubset(
    PackedInts fromRoot,
    byte[] accepted,
    PackedInts colours,
    TranslationTable table,
    RankedBits reporting,
    PackedInts handles,
    Outputs outputs) {

  /** The only stored successor is the next state. */
  static final int LINEAR = 0;

  /** No successor is stored. The paper lacks this case: a leaf would run into the next branch. */
  static final int DEAD_END = 1;

  static final int FIRST_COLOUR = 2;

  /** Packs a trie with whichever of the given numbers of ways makes it smallest. */
  static CachedSubset pack(Trie trie, List<Integer> ways) {
    int states = trie.states();
    int[] numbers = depthFirst(trie);
    byte[] accepted = new byte[states];
    int[] original = new int[states];
    int[] fromRoot = new int[256];
    for (int state = 0; state < states; state++) {
      accepted[numbers[state]] = (byte) trie.symbol(state);
      original[numbers[state]] = state;
    }
    Arrays.setAll(fromRoot, symbol -> numbers[trie.child(Trie.ROOT, symbol)]);
    StoredTransitions stored = new StoredTransitions(trie);
    CombinedEntries combined = new CombinedEntries(accepted);
    int[] colours = new int[states];
    BitSet reporting = new BitSet();
    Ints handles = new Ints();
    for (int number = 1; number < states; number++) {
      int state = original[number];
      int[] successors = new int[stored.count(state)];
      Arrays.setAll(successors, index -> numbers[stored.target(state, index)]);
      if (successors.length == 0) {
        colours[number] = DEAD_END;
      } else if (successors.length > 1 || successors[0] != number + 1) {
        combined.add(number, successors);
      }
      if (trie.handle(state) != Outputs.NONE) {
        reporting.set(number);
        handles.add(trie.handle(state));
      }
    }
    return ways.stream()
        .map(
            count -> {
              TranslationTable table = colour(combined.entries(), count, colours);
              return new CachedSubset(
                  PackedInts.of(fromRoot),
                  accepted,
                  PackedInts.of(colours),
                  table,
                  RankedBits.of(reporting, states),
                  PackedInts.of(handles.toArray()),
                  trie.outputs());
            })
        .min(Comparator.comparingLong(CachedSubset::sizeInBytes))
        .orElseThrow();
  }

  /** Builds the table, and gives each state that has an entry its colour. */
  private static TranslationTable colour(List<Entry> entries, int ways, int[] colours) {
    int[] ofEntry = new int[entries.size()];
    TranslationTable table =
        TranslationTable.pack(
            entries, Integer.numberOfTrailingZeros(ways), colours.length, ofEntry);
    for (int entry = 0; entry < ofEntry.length; entry++) {
      Ints states = entries.get(entry).states();
      for (int i = 0; i < states.size(); i++) {
        colours[states.get(i)] = FIRST_COLOUR + ofEntry[entry];
      }
    }
    return table;
  }

  private static int[] depthFirst(Trie trie) {
    int[] sizes = new int[trie.states()];
    for (int state = trie.states() - 1; state >= 0; state--) {
      sizes[state] = 1;
      for (int child = trie.firstChild(state); child < trie.firstChild(state + 1); child++) {
        sizes[state] += sizes[child];
      }
    }
    int[] numbers = new int[trie.states()];
    for (int state = 0; state < trie.states(); state++) {
      int next = numbers[state] + 1;
      for (int child = trie.firstChild(state); child < trie.firstChild(state + 1); child++) {
        numbers[child] = next;
        next += sizes[child];
      }
    }
    return numbers;
  }

  static CachedSubset read(Input in) {
    return new CachedSubset(
        PackedInts.read(in),
        in.bytes(),
        PackedInts.read(in),
        TranslationTable.read(in),
        RankedBits.read(in),
        PackedInts.read(in),
        Outputs.read(in));
  }

  /**
   * The transition function: the state's own transition, else the cached state's, else the root's.
   * The cached state is where the root went on the previous symbol, so a flow need not keep it.
   */
  int step(int state, int previous, int symbol) {
    if (state != Trie.ROOT) {
      int next = stored(state, symbol);
      if (next != Trie.ROOT) {
        return next;
      }
      int cached = fromRoot.get(previous);
      if (cached != Trie.ROOT && cached != state && (next = stored(cached, symbol)) != Trie.ROOT) {
        return next;
      }
    }
    return fromRoot.get(symbol);
  }

  private int stored(int state, int symbol) {
    int colour = colours.get(state);
    if (colour == DEAD_END) {
      return Trie.ROOT;
    }
    int next = colour == LINEAR ? state + 1 : table.candidate(state, colour - FIRST_COLOUR, symbol);
    boolean found = next > Trie.ROOT && next < accepted.length && accepted[next] == (byte) symbol;
    return found ? next : Trie.ROOT;
  }

  void report(int state, int end, Hits hits) {
    if (reporting.contains(state)) {
      outputs.report(handles.get(reporting.rank(state)), end, hits);
    }
  }

  long sizeInBytes() {
    return fromRoot.sizeInBytes()
        + accepted.length
        + colours.sizeInBytes()
        + table.sizeInBytes()
        + reporting.sizeInBytes()
        + handles.sizeInBytes()
        + outputs.sizeInBytes();
  }

  void write(Output out) {
    fromRoot.write(out);
    out.bytes(accepted);
    colours.write(out);
    table.write(out);
    reporting.write(out);
    handles.write(out);
    outputs.write(out);
  }
}
