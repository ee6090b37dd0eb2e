package io.weir.engine.run;

import io.weir.engine.dfa.ClassTables;
import io.weir.engine.nfa.Alphabet;
import java.util.Arrays;

/**
 * Takes up to four DFA groups over a sheet as one DFA, whose states are tuples of theirs. It could
 * have billions, but input visits few, and those are kept in a {@link StateCache}. One stream keeps
 * a processor waiting for each load in turn, so five flows are stepped at once. One per thread.
 */
final class Product {
  /** The groups whose states fit a long. */
  static final int MOST = Long.SIZE / Character.SIZE;

  private static final int LANES = 5;
  private static final int SHIFT = StateCache.SHIFT;

  /** The bytes of a stripe; not a power of two, or all would compete for the same cache sets. */
  private static final int STRIPE = 1088;

  private final ClassTables tables;
  private final Wiring wiring;
  private final Chains chains;
  private final int firstDfa;
  private final int[] firstReporting;
  private final StateCache cache;
  private final long[] key = new long[1];

  /**
   * Each lane's next bytes, at fixed distances so that one index serves all: with an index for each
   * lane the loop runs out of registers.
   */
  private final byte[] stripes = new byte[LANES * STRIPE];

  /** The index into the stripes. */
  private int now;

  /** By lane: its row, which for an idle one is {@link StateCache#PARKED}. */
  private final int[] rows = new int[LANES];

  /** By lane: the index at which its bytes run out, and what turns an index into the sheet's. */
  private final int[] until = new int[LANES];

  private final int[] toSheet = new int[LANES];
  private final int[] pieceOf = new int[LANES];
  private final int[] chainOf = new int[LANES];
  private final long[] tuples = new long[LANES];

  /** A bit for each lane that is not idle. */
  private int busy;

  private int nextChain;

  /** The product of the groups {@code [firstDfa, endDfa)}. */
  Product(
      ClassTables tables,
      Wiring wiring,
      Chains chains,
      int firstDfa,
      int endDfa,
      StateCache.Room room) {
    this.tables = tables;
    this.wiring = wiring;
    this.chains = chains;
    this.firstDfa = firstDfa;
    firstReporting = new int[endDfa - firstDfa];
    Arrays.setAll(firstReporting, i -> wiring.machines().get(firstDfa + i).firstReporting());
    Alphabet alphabet = tables.alphabet(firstDfa, endDfa);
    cache = new StateCache(1, alphabet.toBytes(), alphabet.size(), room);
  }

  /** Runs the groups, through {@code lanes} while the cache does not pay. */
  void run(Lanes lanes) {
    if (cache.pays()) {
      run();
    } else {
      for (int i = 0; i < firstReporting.length; i++) {
        lanes.run(firstDfa + i);
      }
    }
    cache.count(chains.sheet.end() - chains.sheet.start(0));
  }

  private void run() {
    nextChain = 0;
    now = 0;
    for (int lane = 0; lane < LANES; lane++) {
      begin(lane);
    }
    while (busy != 0) {
      int limit = STRIPE;
      for (int lane = 0; lane < LANES; lane++) {
        limit = Math.min(limit, until[lane]);
      }
      if (Integer.bitCount(busy) == 1) {
        now =
            followOne(stripes, cache.next(), rows, Integer.numberOfTrailingZeros(busy), now, limit);
      } else {
        now = follow(stripes, cache.next(), rows, now, limit);
      }
      int stopped = 0;
      int ended = 0;
      for (int lane = 0; lane < LANES; lane++) {
        stopped |= rows[lane] >>> 31 << lane;
        ended |= (until[lane] - now - 1) >>> 31 << lane;
      }
      for (; stopped != 0; stopped &= stopped - 1) {
        stepByHand(Integer.numberOfTrailingZeros(stopped));
      }
      int then = now;
      now = then == STRIPE ? 0 : then;
      for (ended &= busy; ended != 0; ended &= ended - 1) {
        int lane = Integer.numberOfTrailingZeros(ended);
        goOn(lane, toSheet[lane] + then);
      }
    }
  }

  /** Steps all lanes to a limit, or up to and including a byte for which the cache has no step. */
  private static int follow(byte[] bytes, short[] next, int[] rows, int from, int limit) {
    // Masking spares the checks of bounds.
    int mask = next.length - 1;
    int rowA = rows[0];
    int rowB = rows[1];
    int rowC = rows[2];
    int rowD = rows[3];
    int rowE = rows[4];

    int at = from;
    for (; at < limit && (rowA | rowB | rowC | rowD | rowE) >= 0; at++) {
      rowA = next[((rowA << SHIFT) + next[bytes[at] & 0xff & mask]) & mask];
      rowB = next[((rowB << SHIFT) + next[bytes[at + STRIPE] & 0xff & mask]) & mask];
      rowC = next[((rowC << SHIFT) + next[bytes[at + 2 * STRIPE] & 0xff & mask]) & mask];
      rowD = next[((rowD << SHIFT) + next[bytes[at + 3 * STRIPE] & 0xff & mask]) & mask];
      rowE = next[((rowE << SHIFT) + next[bytes[at + 4 * STRIPE] & 0xff & mask]) & mask];
    }
    rows[0] = rowA;
    rows[1] = rowB;
    rows[2] = rowC;
    rows[3] = rowD;
    rows[4] = rowE;
    return at;
  }

  /** The same for the only lane that is busy, which then need not wait for idle ones. */
  private static int followOne(
      byte[] bytes, short[] next, int[] rows, int lane, int from, int limit) {
    int mask = next.length - 1;
    int row = rows[lane];
    int stripe = lane * STRIPE;
    int at = from;
    for (; at < limit && row >= 0; at++) {
      row = next[((row << SHIFT) + next[bytes[stripe + at] & 0xff & mask]) & mask];
    }
    rows[lane] = row;
    return at;
  }

  /** Takes the last step of a lane that the cache has stopped. One that reports is never cached. */
  private void stepByHand(int lane) {
    byte[] bytes = chains.sheet.bytes();
    int at = toSheet[lane] + now;
    int from = ~rows[lane];
    int generation = cache.generation();
    long before = cache.key(from);
    long tuple = 0;
    boolean reports = false;
    for (int i = 0; i < firstReporting.length; i++) {
      int state =
          tables.step(firstDfa + i, (char) (before >>> (i * Character.SIZE)), bytes[at - 1]);
      tuple |= (long) state << (i * Character.SIZE);
      if (state >= firstReporting[i]) {
        reports = true;
        chains.stop(pieceOf[lane], at, firstDfa + i - wiring.sleepingDfas(), state);
      }
    }
    enter(lane, tuple);
    if (!reports) {
      cache.link(from, generation, bytes[at - 1], rows[lane]);
    }
  }

  /** Puts a lane into a state. If the cache starts afresh for that, the others get new rows. */
  private void enter(int lane, long tuple) {
    int others = cache.isFull() ? busy & ~(1 << lane) : 0;
    for (int rest = others; rest != 0; rest &= rest - 1) {
      int other = Integer.numberOfTrailingZeros(rest);
      tuples[other] = cache.key(rows[other] < 0 ? ~rows[other] : rows[other]);
    }
    rows[lane] = rowOf(tuple);
    for (int rest = others; rest != 0; rest &= rest - 1) {
      int other = Integer.numberOfTrailingZeros(rest);
      rows[other] = rows[other] < 0 ? ~rowOf(tuples[other]) : rowOf(tuples[other]);
    }
  }

  private int rowOf(long tuple) {
    key[0] = tuple;
    return cache.rowOf(key);
  }

  /** Gives a lane the next flow, or leaves it idle. */
  private void begin(int lane) {
    if (nextChain == chains.count()) {
      busy &= ~(1 << lane);
      rows[lane] = StateCache.PARKED;
      until[lane] = STRIPE;
      return;
    }
    Flow flow = chains.flow(nextChain);
    int slot = flow.slotOf(firstDfa);
    long tuple = 0;
    for (int i = 0; i < firstReporting.length; i++) {
      tuple |= (long) flow.states[slot + i] << (i * Character.SIZE);
    }
    enter(lane, tuple);
    busy |= 1 << lane;
    chainOf[lane] = nextChain;
    pieceOf[lane] = chains.first(nextChain++);
    fill(lane, chains.sheet.start(pieceOf[lane]));
  }

  /** Gives new bytes to a lane that has got to an index of the sheet. */
  private void goOn(int lane, int at) {
    int piece = pieceOf[lane];
    if (at < chains.sheet.end(piece)) {
      fill(lane, at);
    } else if (chains.following(piece) != Chains.NONE) {
      pieceOf[lane] = chains.following(piece);
      fill(lane, chains.sheet.start(pieceOf[lane]));
    } else {
      Flow flow = chains.flow(chainOf[lane]);
      int slot = flow.slotOf(firstDfa);
      long tuple = cache.key(rows[lane]);
      for (int i = 0; i < firstReporting.length; i++) {
        flow.states[slot + i] = (char) (tuple >>> (i * Character.SIZE));
      }
      begin(lane);
    }
  }

  private void fill(int lane, int from) {
    int length = Math.min(chains.sheet.end(pieceOf[lane]) - from, STRIPE - now);
    System.arraycopy(chains.sheet.bytes(), from, stripes, lane * STRIPE + now, length);
    until[lane] = now + length;
    toSheet[lane] = from - now;
  }
}
