package io.weir.engine;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Input of several flows for {@link Scanner#scan(Batch)}. It refers to the bytes without copying
 * them, and allocates nothing once it has reached its size.
 */
public final class Batch {
  /** One call of scan, kept for reuse. */
  static final class Entry {
    /** Null for a whole stream. */
    @Nullable ScanState state;

    byte[] data;
    int offset;
    int length;
    MatchListener listener;

    /** How many of its bytes are on the scanner's sheet. */
    int laid;

    Entry(byte[] data, MatchListener listener) {
      this.data = data;
      this.listener = listener;
    }
  }

  private static final byte[] NOTHING = {};

  private Entry[] entries = {};
  private int size;

  /** Adds a flow's next bytes. A flow may be added more than once. */
  public void add(ScanState state, byte[] data, int offset, int length, MatchListener listener) {
    put(Objects.requireNonNull(state), data, offset, length, listener);
  }

  /** Adds bytes that are a whole stream, as for {@link Scanner#scanWhole}. */
  public void addWhole(byte[] data, int offset, int length, MatchListener listener) {
    put(null, data, offset, length, listener);
  }

  private void put(
      @Nullable ScanState state, byte[] data, int offset, int length, MatchListener listener) {
    Objects.checkFromIndexSize(offset, length, data.length);
    if (size == entries.length) {
      grow(listener);
    }
    Entry entry = entries[size++];
    entry.state = state;
    entry.data = data;
    entry.offset = offset;
    entry.length = length;
    entry.listener = listener;
  }

  private void grow(MatchListener listener) {
    entries = Arrays.copyOf(entries, Math.max(4, 2 * size));
    for (int i = size; i < entries.length; i++) {
      entries[i] = new Entry(NOTHING, listener);
    }
  }

  public int size() {
    return size;
  }

  public void clear() {
    for (int i = 0; i < size; i++) {
      entries[i].data = NOTHING;
    }
    size = 0;
  }

  Entry get(int index) {
    return entries[index];
  }
}
