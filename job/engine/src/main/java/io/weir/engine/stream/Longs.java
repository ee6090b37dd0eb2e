package io.weir.engine.stream;

import java.util.Arrays;

/** A growing list of longs that is cleared and reused, so that scanning allocates nothing. */
public final class Longs {
  private static final long[] NONE = {};

  private static final int FEW = 16;

  private long[] values = NONE;
  private long[] spare = NONE;
  private int size;

  public void add(long value) {
    if (size == values.length) {
      values = Arrays.copyOf(values, Math.max(4, size * 2));
    }
    values[size++] = value;
  }

  public long get(int index) {
    return values[index];
  }

  public void set(int index, long value) {
    values[index] = value;
  }

  public int size() {
    return size;
  }

  public boolean isEmpty() {
    return size == 0;
  }

  public void truncate(int newSize) {
    size = newSize;
  }

  public void clear() {
    size = 0;
  }

  /** Sorts in place and drops repeats. */
  public void sortDistinct() {
    int ordered = 1;
    while (ordered < size && values[ordered - 1] < values[ordered]) {
      ordered++;
    }
    if (ordered >= size) {
      return;
    }
    if (size <= FEW) {
      insert(ordered);
    } else {
      sort();
    }
    int kept = 1;
    for (int i = 1; i < size; i++) {
      if (values[i] != values[kept - 1]) {
        values[kept++] = values[i];
      }
    }
    size = kept;
  }

  private void insert(int ordered) {
    for (int i = ordered; i < size; i++) {
      long value = values[i];
      int at = i;
      for (; at > 0 && values[at - 1] > value; at--) {
        values[at] = values[at - 1];
      }
      values[at] = value;
    }
  }

  /** Merges the rising runs two by two. The JDK's sort allocates for input that has such runs. */
  private void sort() {
    if (spare.length < size) {
      spare = new long[values.length];
    }
    for (int runs = 2; runs > 1; ) {
      runs = 0;
      for (int from = 0; from < size; runs++) {
        int middle = endOfRun(from);
        int to = endOfRun(middle);
        merge(values, from, middle, to, spare);
        from = to;
      }
      long[] merged = spare;
      spare = values;
      values = merged;
    }
  }

  /** Which run comes next cannot be predicted, so that is settled by arithmetic. */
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

  private int endOfRun(int from) {
    int end = from + 1;
    while (end < size && values[end - 1] <= values[end]) {
      end++;
    }
    return Math.min(end, size);
  }

  public long[] toArray() {
    return Arrays.copyOf(values, size);
  }
}
