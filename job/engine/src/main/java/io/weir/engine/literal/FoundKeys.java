package io.weir.engine.literal;

import io.weir.engine.stream.Longs;
import io.weir.engine.stream.Sheet;

/**
 * The keys of one table that one tier finds in a sheet, in the order of their ends; those in tails
 * are among them. One per thread.
 */
final class FoundKeys {
  final int mode;

  /** Whether the keys have eight bytes, and so enter the trie; if not, they have outputs. */
  final boolean areFull;

  /** What waits to be looked up. */
  final Guesses guesses = new Guesses();

  private final KeyTable table;
  private final Trie trie;

  /** For up to 64 guesses: the slot, and the key and then its value. */
  private final int[] slots = new int[Long.SIZE];

  private final long[] values = new long[Long.SIZE];

  /** Each key as a guess, above its state or its list of outputs. */
  private final Longs found = new Longs();

  private int taken;

  /** The piece of the latest key that was found. */
  private int piece;

  /** Keeps the loads that only fill the cache from being compiled away. */
  @SuppressWarnings("UnusedVariable")
  private int touched;

  FoundKeys(KeyTable table, int mode, boolean areFull, Trie trie) {
    this.table = table;
    this.mode = mode;
    this.areFull = areFull;
    this.trie = trie;
  }

  void clear() {
    guesses.size = 0;
    found.clear();
    taken = 0;
    piece = 0;
  }

  /** Looks up the guesses. */
  void settle(Sheet sheet) {
    for (int from = 0; from < guesses.size; from += Long.SIZE) {
      int count = Math.min(Long.SIZE, guesses.size - from);
      locate(sheet.bytes(), from, count);
      long present = lookUp(count);
      keep(from, areFull ? throughGates(sheet, from, present) : present);
    }
    guesses.size = 0;
  }

  private void locate(byte[] bytes, int from, int count) {
    int[] all = guesses.all;
    for (int i = 0; i < count; i++) {
      long last = Guesses.lastBytes(bytes, all[from + i]);
      values[i] = Keys.exact(last, Guesses.length(all[from + i]), mode);
      slots[i] = table.slotOf(values[i]);
    }
  }

  /** Gives a bit for each key that has a value. */
  private long lookUp(int count) {
    long present = 0;
    for (int i = 0; i < count; i++) {
      long value = table.get(values[i], slots[i]);
      values[i] = value;
      present |= (value | -value) >>> 63 << i;
    }
    return present;
  }

  private long throughGates(Sheet sheet, int from, long present) {
    long open = 0;
    for (long rest = present; rest != 0; rest &= rest - 1) {
      int i = Long.numberOfTrailingZeros(rest);
      int place = Guesses.place(guesses.all[from + i]);
      while (sheet.end(piece) < place) {
        piece++;
      }
      open |= (long) Gate.opens(values[i], sheet.bytes(), place, sheet.end(piece)) << i;
    }
    return open;
  }

  private void keep(int from, long chosen) {
    int sum = 0;
    for (long rest = chosen; rest != 0; rest &= rest - 1) {
      int i = Long.numberOfTrailingZeros(rest);
      int value = Gate.state(values[i]);
      found.add((long) guesses.all[from + i] << Integer.SIZE | value);
      sum += areFull ? trie.touchState(value) : trie.touchOutputs(value);
    }
    touched += sum;
  }

  /** Where the first key that has not been taken ends. */
  int nextEnd() {
    return taken < found.size() ? Guesses.place(guessOf(found.get(taken))) : Integer.MAX_VALUE;
  }

  /** The next key, for {@link #lengthOf} and {@link #valueOf}. */
  long take() {
    return found.get(taken++);
  }

  static int lengthOf(long key) {
    return Guesses.length(guessOf(key));
  }

  static int valueOf(long key) {
    return (int) key;
  }

  private static int guessOf(long key) {
    return (int) (key >>> Integer.SIZE);
  }
}
