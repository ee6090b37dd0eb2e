package io.weir.rules.input;

import io.weir.rules.text.Encoding;
import io.weir.rules.text.Lookahead;
import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/**
 * Splits text into lines of UTF-8. A line is a range of a buffer that is never overwritten, so
 * payloads share it without a copy.
 */
final class LineSplitter {
  private static final int BUFFER_BYTES = 1 << 17;
  private static final int SAMPLE_BYTES = 1 << 16;
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long ONES = 0x0101010101010101L;

  private final InputStream in;
  private final Source source;

  /** What ends a line besides LF: CR in text that begins with such lines, or else LF again. */
  private final byte terminator;

  private byte[] buffer = new byte[BUFFER_BYTES];

  /** The unread bytes are {@code [next, filled)}, and those before {@code searched} end no line. */
  private int next;

  private int searched;
  private int filled;
  private boolean ended;
  private @Nullable IOException failure;

  private boolean afterReturn;

  private int start;
  private int end;
  private long number;

  LineSplitter(InputStream bytes, Source source) throws IOException {
    Lookahead text = new Lookahead(Encoding.toUtf8(bytes));
    this.terminator = terminatorOf(text.peek(1, SAMPLE_BYTES));
    this.in = text;
    this.source = source;
  }

  /** LF, unless the text ends its lines with CR alone. */
  private static byte terminatorOf(byte[] head) {
    boolean bareReturn = false;
    for (int i = 0; i < head.length; i++) {
      if (head[i] == '\n') {
        return '\n';
      }
      bareReturn |= head[i] == '\r' && i + 1 < head.length;
    }
    return (byte) (bareReturn ? '\r' : '\n');
  }

  /** Moves to the next line that is not empty and not too long; false at the end. */
  boolean advance() throws IOException {
    boolean tooLong = false;
    while (true) {
      int stop = find();
      if (stop < 0 && !ended) {
        // One more than the limit, for the CR of a CRLF.
        tooLong |= filled - next > source.options().maxRecordBytes() + 1;
        next = tooLong ? filled : next;
        fill();
        continue;
      } else if (stop < 0 && next == filled && !tooLong) {
        if (failure != null) {
          throw failure;
        }
        return false;
      }
      take(stop < 0 ? filled : stop);
      if (tooLong || end - start > source.options().maxRecordBytes()) {
        int limit = source.options().maxRecordBytes();
        source.report(
            number,
            "not scanned: longer than the limit of " + limit + " bytes (--max-record-size)");
        tooLong = false;
      } else if (end > start) {
        return true;
      }
    }
  }

  private void take(int stop) {
    boolean restOfCrLf = afterReturn && stop == next && stop < filled && buffer[stop] == '\n';
    afterReturn = stop < filled && buffer[stop] == '\r';
    number += restOfCrLf ? 0 : 1;
    start = next;
    end = stop > start && buffer[stop - 1] == '\r' ? stop - 1 : stop;
    next = Math.min(stop + 1, filled);
    searched = next;
    // Files that were joined leave their byte order marks at the starts of lines.
    if (end - start >= 3
        && buffer[start] == (byte) 0xef
        && buffer[start + 1] == (byte) 0xbb
        && buffer[start + 2] == (byte) 0xbf) {
      start += 3;
    }
  }

  /** The index of the next terminator among the bytes read, or -1. Looks at eight bytes a step. */
  private int find() {
    long pattern = terminator * ONES;
    int at = searched;
    for (; at + Long.BYTES <= filled; at += Long.BYTES) {
      long word = (long) LONGS.get(buffer, at);
      long zeros = zeroBytes(word ^ pattern) | zeroBytes(word ^ ('\n' * ONES));
      if (zeros != 0) {
        searched = at + (Long.numberOfTrailingZeros(zeros) >>> 3);
        return searched;
      }
    }
    while (at < filled && buffer[at] != terminator && buffer[at] != '\n') {
      at++;
    }
    searched = at;
    return at < filled ? at : -1;
  }

  /** The top bit of the lowest byte that is zero, and perhaps of higher bytes. */
  private static long zeroBytes(long word) {
    return (word - ONES) & ~word & (ONES << 7);
  }

  private void fill() {
    if (filled == buffer.length) {
      int kept = filled - next;
      long room = Math.min(2L * kept, source.options().maxRecordBytes() + 2L);
      byte[] fresh = new byte[(int) Math.max(room, BUFFER_BYTES)];
      System.arraycopy(buffer, next, fresh, 0, kept);
      buffer = fresh;
      next = 0;
      searched = kept;
      filled = kept;
    }
    try {
      int count = in.read(buffer, filled, Math.min(buffer.length - filled, BUFFER_BYTES));
      ended = count < 0;
      filled += Math.max(count, 0);
    } catch (IOException e) {
      // The line that was cut off is still given.
      failure = e;
      ended = true;
    }
  }

  /** Whether a further line that is not empty has been read whole. */
  boolean hasBuffered() {
    while (!ended) {
      int stop = find();
      if (stop < 0) {
        return false;
      } else if (stop > next + 1 || (stop > next && buffer[next] != '\r')) {
        return true;
      }
      take(stop);
    }
    return true;
  }

  byte[] buffer() {
    return buffer;
  }

  int start() {
    return start;
  }

  int length() {
    return end - start;
  }

  /** The line's number, from 1. */
  long number() {
    return number;
  }
}
