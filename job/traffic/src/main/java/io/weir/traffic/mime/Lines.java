package io.weir.traffic.mime;

import io.weir.traffic.bytes.Buffer;
import io.weir.traffic.bytes.Bytes;
import io.weir.traffic.bytes.Slice;
import io.weir.traffic.bytes.StateReader;
import io.weir.traffic.bytes.StateWriter;
import org.jspecify.annotations.Nullable;

/** Gathers one line at a time, and keeps no more than a bound of it. */
public final class Lines {
  private final int longest;
  private final Buffer begun;
  private @Nullable Slice line;

  public Lines(int longest) {
    this.longest = longest;
    begun = new Buffer();
  }

  public Lines(int longest, StateReader in) {
    this.longest = longest;
    begun = in.buffer();
  }

  public void writeTo(StateWriter out) {
    out.bytes(begun.slice());
  }

  /** A line without its LF or CR LF. */
  public static Slice withoutEnd(Slice line) {
    int end = line.end();
    end -= end > line.offset() && line.data()[end - 1] == '\n' ? 1 : 0;
    end -= end > line.offset() && line.data()[end - 1] == '\r' ? 1 : 0;
    return Slice.between(line.data(), line.offset(), end);
  }

  /**
   * Reads to the end of a line, of the bytes or of the bound, and gives the index after that. A
   * line that is longer than the bound comes in several parts.
   */
  public int read(byte[] data, int from, int to) {
    int most = from + Math.min(to - from, longest - begun.size());
    int feed = Bytes.indexOf(data, from, most, '\n');
    int stop = feed < 0 ? most : feed + 1;
    if (feed < 0 && begun.size() + stop - from < longest) {
      begun.append(data, from, stop);
    } else {
      line =
          begun.size() == 0
              ? Slice.between(data, from, stop)
              : begun.append(data, from, stop).take();
    }
    return stop;
  }

  /** The line that the last read completed, with its end; it may point into the bytes read. */
  public @Nullable Slice take() {
    Slice taken = line;
    line = null;
    return taken;
  }

  public boolean isEmpty() {
    return begun.size() == 0;
  }

  /** What there is of a line that will not be completed. */
  public Slice takeBegun() {
    return begun.take();
  }
}
