package io.weir.engine.stream;

import java.util.Arrays;

/** A growing list of longs that is cleared and reused, so that scanning allocates nothing. */
public final class Longs {
  private static final long[] NONE = {};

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
    sort();
    int kept = 1;
    for (int i = 1; i < size; i++) {
      if (values[i] != values[kept - 1]) {
        values[kept++] = values[i];
      }
    }
    size = kept;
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
        for (int left = from, right = middle; from < to; from++) {
          boolean takeLeft = right == to || (left < middle && values[left] <= values[right]);
          spare[from] = takeLeft ? values[left++] : values[right++];
        }
      }
      long[] merged = spare;
      spare = values;
      values = merged;
    }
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
