package io.weir.engine.literal;

import io.weir.engine.stream.Sheet;
import java.util.List;

/**
 * Finds a tier's keys in a sheet. Each stage is a short loop over what passed the stage before.
 * Within one, no branch and no address of a store depends on a load, so that the processor overlaps
 * the places and their cache misses. One per thread.
 */
final class KeyFinder {
  /** A stage waits for this many guesses, or for the end of the sheet. */
  private static final int WORTH_A_LOOP = 128;

  private final Tier tier;
  private final KeyFilter filter;
  private final long[] marks = new long[Sampler.STRETCH / Sampler.SPAN];

  /** The marked places, as guesses of a full key, and the guesses of short keys there. */
  private final Guesses marked = new Guesses();

  private final Guesses shortGuesses = new Guesses();
  private final int[] lengths = new int[Long.SIZE];

  /** By case mode. */
  private final FoundKeys[] shortKeys = new FoundKeys[Keys.MODES];

  private final FoundKeys[] fullKeys = new FoundKeys[Keys.MODES];

  KeyFinder(Tier tier, KeyTables tables, Trie trie) {
    this.tier = tier;
    filter = tier.keys();
    for (int mode = 0; mode < Keys.MODES; mode++) {
      shortKeys[mode] = new FoundKeys(tables.of(mode, false), mode, false, trie);
      fullKeys[mode] = new FoundKeys(tables.of(mode, true), mode, true, trie);
    }
  }

  List<FoundKeys> results() {
    return List.of(shortKeys[0], shortKeys[1], fullKeys[0], fullKeys[1]);
  }

  /** Adds to its {@link #results}; says whether it may have. */
  boolean find(Sheet sheet, Sampler sampler) {
    boolean any = false;
    marked.size = 0;
    for (int first = sheet.start(0) + 1; first <= sheet.end(); first += Sampler.STRETCH) {
      int length = Math.min(Sampler.STRETCH, sheet.end() + 1 - first);
      sampler.sample(tier.grams(), sheet.bytes(), first, length, marks);
      tier.list(marks, sheet.bytes(), first, length, marked);
      if (marked.size >= (first + length > sheet.end() ? 1 : WORTH_A_LOOP)) {
        any |= sift(sheet);
        marked.size = 0;
      }
    }
    return any;
  }

  private boolean sift(Sheet sheet) {
    boolean any = false;
    if (filter.hasShortKeys()) {
      shortGuesses.size = 0;
      for (int from = 0; from < marked.size; from += Long.SIZE) {
        guessShort(from, withShort(sheet.bytes(), from, Math.min(Long.SIZE, marked.size - from)));
      }
      any = sort(shortGuesses, sheet, shortKeys);
    }
    return (filter.hasFullKeys() && sort(marked, sheet, fullKeys)) || any;
  }

  /** Fills {@link #lengths}, and gives a bit for each place that has any. */
  private long withShort(byte[] bytes, int from, int count) {
    int[] all = marked.all;
    long kept = 0;
    for (int i = 0; i < count; i++) {
      int possible = filter.shortLengths(Guesses.lastBytes(bytes, all[from + i]));
      lengths[i] = possible;
      kept |= (long) (-possible >>> 31) << i;
    }
    return kept;
  }

  private void guessShort(int from, long chosen) {
    shortGuesses.reserve(Long.bitCount(chosen) * Keys.LENGTH);
    int[] all = shortGuesses.all;
    int size = shortGuesses.size;
    for (long rest = chosen; rest != 0; rest &= rest - 1) {
      int i = Long.numberOfTrailingZeros(rest);
      int shortest = Guesses.of(Guesses.place(marked.all[from + i]), 1);
      int at = size;
      size += Integer.bitCount(lengths[i]);
      // Three at a time whether they are there or not, so that the loop's end is easy to predict.
      for (int possible = lengths[i]; possible != 0; at += 3) {
        for (int k = 0; k < 3; k++) {
          all[at + k] = shortest + Integer.numberOfTrailingZeros(possible);
          possible &= possible - 1;
        }
      }
    }
    shortGuesses.size = size;
  }

  /** Hands each guess that passes the filter to the keys of its case modes; false if none does. */
  private boolean sort(Guesses guesses, Sheet sheet, FoundKeys[] byMode) {
    for (int from = 0; from < guesses.size; from += KeyFilter.MODE_SHIFT) {
      long modes =
          modes(
              guesses.all,
              from,
              Math.min(KeyFilter.MODE_SHIFT, guesses.size - from),
              sheet.bytes());
      byMode[0].guesses.addChosen(guesses, from, modes & 0xffffffffL);
      byMode[1].guesses.addChosen(guesses, from, modes >>> KeyFilter.MODE_SHIFT);
    }
    if (byMode[0].guesses.size + byMode[1].guesses.size == 0) {
      return false;
    }
    for (FoundKeys keys : byMode) {
      keys.settle(sheet);
    }
    return true;
  }

  private long modes(int[] guesses, int from, int count, byte[] bytes) {
    long modes = 0;
    for (int i = 0; i < count; i++) {
      int guess = guesses[from + i];
      modes |= filter.modes(Guesses.lastBytes(bytes, guess), Guesses.length(guess)) << i;
    }
    return modes;
  }
}
