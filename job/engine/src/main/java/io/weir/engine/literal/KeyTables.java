package io.weir.engine.literal;

import io.weir.engine.codec.Input;
import io.weir.engine.codec.Output;
import java.util.ArrayList;
import java.util.List;

/**
 * For each case mode, a table of the short keys, whose values are lists of outputs, and one of the
 * full keys, whose values are {@link Gate}s.
 */
record KeyTables(List<KeyTable> tables) {
  /** Tables for distinct keys, which are then {@link #put}. */
  static KeyTables forKeys(List<Literal> keys) {
    List<KeyTable> tables = new ArrayList<>();
    while (tables.size() < 2 * Keys.MODES) {
      tables.add(
          KeyTable.of(
              keys.stream()
                  .filter(key -> indexOf(key) == tables.size())
                  .mapToLong(KeyTables::exact)
                  .toArray()));
    }
    return new KeyTables(List.copyOf(tables));
  }

  void put(Literal key, long value) {
    tables.get(indexOf(key)).put(exact(key), value);
  }

  KeyTable of(int mode, boolean full) {
    return tables.get(indexOf(mode, full));
  }

  private static long exact(Literal key) {
    return Keys.exact(Keys.of(key), Keys.lengthOf(key), Keys.modeOf(key));
  }

  private static int indexOf(Literal key) {
    return indexOf(Keys.modeOf(key), Keys.lengthOf(key) == Keys.LENGTH);
  }

  private static int indexOf(int mode, boolean full) {
    return 2 * mode + (full ? 1 : 0);
  }

  long sizeInBytes() {
    return tables.stream().mapToLong(KeyTable::sizeInBytes).sum();
  }

  void write(Output out) {
    out.list(tables, KeyTable::write);
  }

  static KeyTables read(Input in) {
    return new KeyTables(in.list(KeyTable::read));
  }
}
