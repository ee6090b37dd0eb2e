package io.weir.engine.run;

import io.weir.engine.nfa.BitNfa;
import io.weir.engine.stream.Hits;
import io.weir.engine.stream.Longs;
import java.util.Arrays;

/**
 * An NFA and its state, with a {@link StateCache} of the steps that it has taken, so that input
 * like the earlier input runs as in a DFA. A step that reports is never cached. One per thread.
 */
final class CachedNfa {
  private static final int NO_ROW = -1;
  private static final short RESTS = 1;

  private final BitNfa nfa;
  private final StateCache cache;
  private final long[] spare;

  /** The state: a row of the cache, or else these words. */
  private int row = NO_ROW;

  private final long[] words;

  /** The row with no match under way, and the cache's generation for which that holds. */
  private int idleRow;

  private int idleGeneration = -1;

  CachedNfa(BitNfa nfa, StateCache.Room room) {
    this.nfa = nfa;
    cache = new StateCache(nfa.words(), nfa.classOf(), nfa.classes(), room);
    words = new long[nfa.words()];
    spare = new long[nfa.words()];
  }

  /** Goes to the start of a stream, or to its middle with no match under way. */
  void reset(boolean streamStart) {
    if (!streamStart && idleGeneration == cache.generation()) {
      row = idleRow;
      return;
    }
    nfa.reset(words, streamStart);
    row = NO_ROW;
    if (!streamStart) {
      idleRow = enter();
      idleGeneration = cache.generation();
    }
  }

  /** Takes the state that {@link #store} put at an index; gives the index after it. */
  int load(Longs stored, int from) {
    int count = (int) stored.get(from);
    Arrays.fill(words, 0);
    for (int word = 0; word < count; word++) {
      words[word] = stored.get(from + 1 + word);
    }
    row = NO_ROW;
    return from + 1 + count;
  }

  void store(Longs stored) {
    leaveCache();
    int count = words.length;
    while (count > 0 && words[count - 1] == 0) {
      count--;
    }
    stored.add(count);
    for (int word = 0; word < count; word++) {
      stored.add(words[word]);
    }
  }

  boolean rests() {
    return row == NO_ROW
        ? nfa.rests(words)
        : cache.next()[(row << StateCache.SHIFT) + cache.noteColumn()] == RESTS;
  }

  void finish(int end, Hits hits) {
    leaveCache();
    nfa.finish(words, end, hits);
  }

  /** As {@link BitNfa#run}. */
  int run(byte[] data, int from, int to, boolean untilRest, int known, Hits hits) {
    int at = from;
    while (at < to && cache.pays()) {
      row = row == NO_ROW ? enter() : row;
      at = follow(data, at, to, untilRest);
      if (row < 0) {
        step(~row, data, at, known, hits);
      }
      if (untilRest && rests()) {
        cache.count(at - from);
        return at;
      }
    }
    if (at < to) {
      leaveCache();
      at = nfa.run(words, spare, data, at, to, untilRest, known, hits);
    }
    cache.count(at - from);
    return at;
  }

  /** Follows the cache, up to and including a byte for which it has no step. */
  private int follow(byte[] data, int from, int to, boolean untilRest) {
    short[] next = cache.next();
    int mask = next.length - 1;
    int note = cache.noteColumn();
    int stop = untilRest ? RESTS : -1;
    int current = row;
    int at = from;
    do {
      current = next[((current << StateCache.SHIFT) + next[data[at++] & 0xff & mask]) & mask];
    } while (current >= 0 && at < to && next[(current << StateCache.SHIFT) + note] != stop);
    row = current;
    return at;
  }

  /** Takes the step from a row by the byte before {@code at}. */
  private void step(int from, byte[] data, int at, int known, Hits hits) {
    int generation = cache.generation();
    cache.copyKey(from, words);
    nfa.run(words, spare, data, at - 1, at, false, known, hits);
    row = enter();
    if (!nfa.reports(words)) {
      cache.link(from, generation, data[at - 1], row);
    }
  }

  private int enter() {
    int entered = cache.rowOf(words);
    cache.next()[(entered << StateCache.SHIFT) + cache.noteColumn()] = nfa.rests(words) ? RESTS : 0;
    return entered;
  }

  private void leaveCache() {
    if (row != NO_ROW) {
      cache.copyKey(row, words);
      row = NO_ROW;
    }
  }
}
