package io.weir.engine.run;

import java.util.Arrays;

/**
 * The part of a DFA that the input has visited so far, where all of it would be too large to build.
 * A state is a few longs whose meaning its owner knows. When the cache is full it starts afresh,
 * and when that happens too often it asks to be passed by, so hostile input costs little more than
 * it would with no cache. One per thread.
 */
final class StateCache {
  /** Rows are padded to a multiple of 8 entries, and a row goes by its index over 8. */
  static final int SHIFT = 3;

  /** A row that leads to itself and stands for no state. */
  static final int PARKED = 256 >> SHIFT;

  /** The fewest bytes for each miss at which the cache pays. */
  private static final int MISS_COST = 24;

  /** The most misses that can be saved up for. */
  private static final int BURST = 1 << 13;

  /** The bytes for which a cache that does not pay is passed by. */
  private static final int PAUSE = 32 * BURST * MISS_COST;

  private static final int FIRST_STATES = 8;

  /** What a short can address. */
  private static final int MOST_ENTRIES = 1 << (Short.SIZE - 1 + SHIFT);

  /** What some caches may take together. A cache always gets room for its first few states. */
  static final class Room {
    private final long most;
    private long used;

    Room(long most) {
      this.most = most;
    }

    long used() {
      return used;
    }
  }

  private final int width;
  private final byte[] classOf;
  private final int classes;
  private final int units;
  private final Room room;

  /**
   * A power of two of entries: the class of each byte, the row {@link #PARKED}, and a row for each
   * state. That has, for each class, the row that it leads to, or this row's complement where the
   * owner must take the step itself; then the state's number, and the owner's note.
   */
  private short[] next = {};

  private long[] keys = {};

  /** Open addressing: a state's number plus one, or zero. */
  private char[] slots = {};

  private int count;

  /** How often it has started afresh, which makes all rows void. */
  private int generation;

  /** In bytes of input: above zero what misses may still cost, below it what is to be passed by. */
  private int credit = BURST * MISS_COST;

  StateCache(int width, byte[] classOf, int classes, Room room) {
    this.width = width;
    this.classOf = classOf;
    this.classes = classes;
    this.room = room;
    units = (classes + 2 + (1 << SHIFT) - 1) >> SHIFT;
  }

  /** The table; a call of {@link #rowOf} may replace it. */
  short[] next() {
    return next;
  }

  int generation() {
    return generation;
  }

  /** Whether the next bytes should go through the cache. */
  boolean pays() {
    return credit >= 0;
  }

  /** Counts bytes that were read, through the cache or past it. */
  void count(int bytes) {
    credit =
        credit < 0 && credit + bytes >= 0
            ? BURST * MISS_COST
            : Math.min(credit + bytes, BURST * MISS_COST);
  }

  /** Stores a step that its owner had to take, unless the row it came from is void by now. */
  void link(int from, int fromGeneration, byte symbol, int to) {
    if (fromGeneration == generation) {
      next[(from << SHIFT) + next[symbol & 0xff]] = (short) to;
    }
    credit = credit < MISS_COST ? -PAUSE : credit - MISS_COST;
  }

  /** Where in a row the owner may keep a note, which is 0 at first. */
  int noteColumn() {
    return classes + 1;
  }

  /** The first long of a row's state. */
  long key(int row) {
    return keys[next[(row << SHIFT) + classes] * width];
  }

  void copyKey(int row, long[] into) {
    System.arraycopy(keys, next[(row << SHIFT) + classes] * width, into, 0, width);
  }

  /** Whether one more state would make it grow or start afresh. */
  boolean isFull() {
    return count * width == keys.length;
  }

  /** The row of a state, which is added if it is new. */
  int rowOf(long[] key) {
    if (count > 0) {
      int slot = find(key, 0);
      if (slots[slot] != 0) {
        return PARKED + slots[slot] * units;
      }
    }
    if (isFull() && !grow()) {
      count = 0;
      generation++;
      Arrays.fill(slots, (char) 0);
    }
    int row = PARKED + (count + 1) * units;
    System.arraycopy(key, 0, keys, count * width, width);
    Arrays.fill(next, row << SHIFT, (row << SHIFT) + classes, (short) ~row);
    next[(row << SHIFT) + classes] = (short) count;
    next[(row << SHIFT) + noteColumn()] = 0;
    slots[find(key, 0)] = (char) ++count;
    return row;
  }

  private int find(long[] source, int from) {
    long hash = 0;
    for (int i = 0; i < width; i++) {
      hash = (hash + source[from + i]) * 0x9e3779b97f4a7c15L;
      hash ^= hash >>> 32;
    }
    int slot = (int) ((hash * 0x9e3779b97f4a7c15L) >>> 40) & (slots.length - 1);
    while (slots[slot] != 0 && !isKey(slots[slot] - 1, source, from)) {
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
  }

  private boolean isKey(int state, long[] source, int from) {
    long differ = 0;
    for (int i = 0; i < width; i++) {
      differ |= keys[state * width + i] ^ source[from + i];
    }
    return differ == 0;
  }

  private boolean grow() {
    int least = (PARKED + (1 + FIRST_STATES) * units) << SHIFT;
    int entries = Math.max(2 * next.length, Integer.highestOneBit(2 * least - 1));
    int states = ((entries >> SHIFT) - PARKED) / units - 1;
    long more =
        2L * (entries - next.length) + (states - count) * (8L * width + 2 * Character.BYTES);
    if (count > 0 && (entries > MOST_ENTRIES || room.used + more > room.most)) {
      return false;
    }
    room.used += more;
    next = Arrays.copyOf(next, entries);
    for (int symbol = 0; symbol < classOf.length; symbol++) {
      next[symbol] = (short) (classOf[symbol] & 0xff);
    }
    Arrays.fill(next, PARKED << SHIFT, (PARKED << SHIFT) + classes, (short) PARKED);
    keys = Arrays.copyOf(keys, states * width);
    slots = new char[Integer.highestOneBit(4 * states - 1)];
    for (int state = 0; state < count; state++) {
      slots[find(keys, state * width)] = (char) (state + 1);
    }
    return true;
  }
}
