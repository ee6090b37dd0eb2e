package io.weir.engine.ac;

import io.weir.engine.ac.CombinedEntries.Entry;
import io.weir.engine.codec.Input;
import io.weir.engine.codec.Output;
import io.weir.engine.packed.Bits;
import io.weir.engine.packed.PackedInts;
import io.weir.engine.stream.Window;
import java.util.ArrayList;
import java.util.List;

/**
 * The set-associative input translation table: from a colour and a symbol to the distance of the
 * next state. A row has 256 items in sets of 2, 4 or 8 ways and serves as many colours as it has
 * ways. The low bits of a symbol pick the set; a tag tells which colour and symbol an item is for.
 *
 * @param wayBits the logarithm of the number of ways
 * @param tags a byte for each item, so that one load searches a set; zero where it is free
 * @param offsets for each item its offset plus {@code bias}
 * @param bias the number of states, which makes every offset positive
 */
record TranslationTable(int wayBits, byte[] tags, PackedInts offsets, int bias) {
  /** How many of the latest rows an entry tries. */
  private static final int TRIED = 64;

  /** How full a row is. */
  private static final class Row {
    final int[] taken = new int[256];
    int colours;
  }

  /** Places the entries and notes the colour of each in {@code colours}. */
  static TranslationTable pack(List<Entry> entries, int wayBits, int states, int[] colours) {
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < entries.size(); i++) {
      int[] needed = new int[256 >> wayBits];
      for (int c = 0; c < entries.get(i).columns().size(); c++) {
        needed[entries.get(i).columns().get(c) % needed.length]++;
      }
      int index = Math.max(0, rows.size() - TRIED);
      while (index < rows.size() && !fits(rows.get(index), needed, 1 << wayBits)) {
        index++;
      }
      if (index == rows.size()) {
        rows.add(new Row());
      }
      Row row = rows.get(index);
      colours[i] = index << wayBits | row.colours++;
      for (int set = 0; set < needed.length; set++) {
        row.taken[set] += needed[set];
      }
    }
    byte[] tags = new byte[(rows.size() << 8) + Long.BYTES];
    int[] offsets = new int[rows.size() << 8];
    for (int i = 0; i < entries.size(); i++) {
      for (int c = 0; c < entries.get(i).columns().size(); c++) {
        int symbol = entries.get(i).columns().get(c);
        int item = set(colours[i], symbol, wayBits);
        while (tags[item] != 0) {
          item++;
        }
        tags[item] = (byte) tag(colours[i], symbol, wayBits);
        offsets[item] = entries.get(i).offset(symbol) + states;
      }
    }
    return new TranslationTable(wayBits, tags, PackedInts.of(offsets), states);
  }

  private static boolean fits(Row row, int[] needed, int ways) {
    boolean fits = row.colours < ways;
    for (int set = 0; fits && set < needed.length; set++) {
      fits = row.taken[set] + needed[set] <= ways;
    }
    return fits;
  }

  static TranslationTable read(Input in) {
    return new TranslationTable(in.integer(), in.bytes(), PackedInts.read(in), in.integer());
  }

  private static int set(int colour, int symbol, int wayBits) {
    return (colour >>> wayBits) << 8 | ((symbol << wayBits) & 0xff);
  }

  private static int tag(int colour, int symbol, int wayBits) {
    return 0x80 | (colour & Bits.mask(wayBits)) << 3 | symbol >>> (Byte.SIZE - wayBits);
  }

  /** The state that may follow, which is still to be checked; none is at or below the root. */
  int candidate(int state, int colour, int symbol) {
    int set = set(colour, symbol, wayBits);
    int way = Bits.indexOfByte(Window.longAt(tags, set), tag(colour, symbol, wayBits));
    return way >>> wayBits == 0 ? state + offsets.get(set + way) - bias : Trie.ROOT;
  }

  long sizeInBytes() {
    return tags.length + offsets.sizeInBytes();
  }

  void write(Output out) {
    out.number(wayBits);
    out.bytes(tags);
    offsets.write(out);
    out.number(bias);
  }
}
