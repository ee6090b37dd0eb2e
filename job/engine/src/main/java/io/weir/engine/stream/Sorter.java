package io.weir.engine.stream;

import java.util.Arrays;

/**
 * Sorts longs such as hits, with scratch space that it keeps: the JDK's sort allocates for input
 * that has rising runs. Their order cannot be predicted, so the loops avoid branching on it.
 */
final class Sorter {
  /** Up to so many values, or neighbours of a value, are sorted by insertion. */
  static final int FEW = 16;

  private static final int MOST_SCATTERED = 1 << 12;

  private long[] spare = {};
  private int[] counts = {};

  /** Sorts the first values, and gives the array that now holds them; the other one is kept. */
  long[] sort(long[] values, int size) {
    if (spare.length < values.length) {
      spare = new long[values.length];
    }
    long[] sorted = values;
    if (size <= MOST_SCATTERED && scatter(values, size)) {
      sorted = swap(sorted);
      insert(sorted, size);
      return sorted;
    }
    for (int runs = 2; runs > 1; sorted = swap(sorted)) {
      runs = mergeRuns(sorted, size);
    }
    return sorted;
  }

  private long[] swap(long[] read) {
    long[] written = spare;
    spare = read;
    return written;
  }

  static void insert(long[] values, int size) {
    for (int i = 1; i < size; i++) {
      long value = values[i];
      int at = i;
      for (; at > 0 && values[at - 1] > value; at--) {
        values[at] = values[at - 1];
      }
      values[at] = value;
    }
  }

  /** Nearly sorts into the spare by the high halves, unless those are too unevenly spread. */
  private boolean scatter(long[] values, int size) {
    int least = Integer.MAX_VALUE;
    int most = Integer.MIN_VALUE;
    for (int i = 0; i < size; i++) {
      least = Math.min(least, Hits.end(values[i]));
      most = Math.max(most, Hits.end(values[i]));
    }
    int shift =
        Math.max(
            0, Integer.numberOfLeadingZeros(2 * size) - Integer.numberOfLeadingZeros(most - least));
    int buckets = ((most - least) >>> shift) + 1;
    counts = counts.length < buckets ? new int[2 * buckets] : counts;
    Arrays.fill(counts, 0, buckets, 0);
    int pairs = 0;
    for (int i = 0; i < size; i++) {
      pairs += counts[(Hits.end(values[i]) - least) >>> shift]++;
    }
    if (pairs > FEW * size) {
      return false;
    }
    for (int bucket = 1; bucket < buckets; bucket++) {
      counts[bucket] += counts[bucket - 1];
    }
    for (int i = size - 1; i >= 0; i--) {
      spare[--counts[(Hits.end(values[i]) - least) >>> shift]] = values[i];
    }
    return true;
  }

  /** Merges the rising runs two by two into the spare, and gives how many that leaves. */
  private int mergeRuns(long[] values, int size) {
    int runs = 0;
    for (int from = 0; from < size; runs++) {
      int middle = endOfRun(values, from, size);
      int to = endOfRun(values, middle, size);
      merge(values, from, middle, to, spare);
      from = to;
    }
    return runs;
  }

  private static void merge(long[] source, int from, int middle, int to, long[] target) {
    int left = from;
    int right = middle;
    int at = from;
    while (left < middle && right < to) {
      long first = source[left];
      long second = source[right];
      long less = ((second >> 1) - (first >> 1) - (first & ~second & 1)) >> 63;
      target[at++] = first ^ ((first ^ second) & less);
      left += 1 + (int) less;
      right -= (int) less;
    }
    System.arraycopy(source, left < middle ? left : right, target, at, to - at);
  }

  private static int endOfRun(long[] values, int from, int size) {
    int end = from + 1;
    while (end < size && values[end - 1] <= values[end]) {
      end++;
    }
    return Math.min(end, size);
  }
}
