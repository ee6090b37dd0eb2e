package io.weir.engine.stream;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A growing list of longs that is cleared and reused, so that scanning allocates nothing. */
public final class Longs {
  private static final long[] NONE = {};

  private long[] values = NONE;
  private @Nullable Sorter sorter;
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
    if (size <= Sorter.FEW) {
      Sorter.insert(values, size);
    } else {
      sorter = sorter == null ? new Sorter() : sorter;
      values = sorter.sort(values, size);
    }
    int kept = 1;
    for (int i = 1; i < size; i++) {
      if (values[i] != values[kept - 1]) {
        values[kept++] = values[i];
      }
    }
    size = kept;
  }

  public long[] toArray() {
    return Arrays.copyOf(values, size);
  }
}
