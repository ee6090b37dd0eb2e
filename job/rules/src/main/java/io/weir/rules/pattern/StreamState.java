package io.weir.rules.pattern;

import io.weir.engine.codec.Input;
import io.weir.engine.codec.Output;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One direction of a flow. Within a batch the cursors run ahead; the other fields follow as each
 * payload is reported.
 */
final class StreamState {
  private static final Cursor[] NO_CURSORS = {};
  private static final byte[] NO_BYTES = {};
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  /** The lanes that the cursors are live for; not stored. */
  @Nullable Lanes lanes;

  /** Whether a cursor is on a retired segment; not stored. */
  boolean onRetired;

  /** How many bytes the cursors are ahead by; 0 between batches. */
  int ahead;

  /** The rule set that the stream was last scanned under, or -1. */
  long sequence = -1;

  Cursor[] cursors = NO_CURSORS;

  /** Indicators so near the end of the stream so far that their boundary is still open. */
  List<Candidate> waiting = List.of();

  /** The rules that alerted on the last record, and must not again if a match settles late. */
  List<String> alerted = List.of();

  private long position;

  /** The stream's last {@code tailLength} bytes, at the end of the array. */
  private byte[] tail = NO_BYTES;

  private int tailLength;

  /** A stream whose first bytes are missing. */
  static StreamState at(long position) {
    StreamState stream = new StreamState();
    stream.position = position;
    return stream;
  }

  static StreamState read(Input in) {
    StreamState stream = new StreamState();
    stream.sequence = in.number();
    stream.position = in.number();
    stream.tail = in.bytes();
    stream.tailLength = stream.tail.length;
    stream.cursors = in.list(Cursor::read).toArray(NO_CURSORS);
    if (in.flag()) {
      stream.waiting = in.list(Candidate::read);
      stream.alerted = in.list(Input::text);
    }
    return stream;
  }

  void writeTo(Output out) {
    out.number(sequence);
    out.number(position);
    out.bytes(tail, tail.length - tailLength, tailLength);
    out.list(Arrays.asList(cursors), Cursor::writeTo);
    boolean unsettled = !waiting.isEmpty() || !alerted.isEmpty();
    out.flag(unsettled);
    if (unsettled) {
      out.list(waiting, Candidate::writeTo);
      out.list(alerted, (rule, to) -> to.text(rule));
    }
  }

  /** How many bytes have been reported on. */
  long position() {
    return position;
  }

  /** The last of those bytes, or -1. */
  int lastByte() {
    return tailLength == 0 ? -1 : tail[tail.length - 1] & 0xff;
  }

  /** The kept end of the stream, followed by these bytes. */
  byte[] tailAnd(byte[] data, int offset, int length) {
    byte[] joined = Arrays.copyOfRange(tail, tail.length - tailLength, tail.length + length);
    System.arraycopy(data, offset, joined, tailLength, length);
    return joined;
  }

  /** Moves past these bytes, keeping at least the last {@code keep} of the stream. */
  void advance(byte[] data, int offset, int length, int keep) {
    position += length;
    if (tail.length == Long.BYTES && keep <= Long.BYTES && length >= Long.BYTES) {
      // Sets of plain literals, the fastest, keep just this much: one move instead of a call.
      LONGS.set(tail, 0, (long) LONGS.get(data, offset + length - Long.BYTES));
      tailLength = Long.BYTES;
      return;
    } else if (tail.length < keep) {
      byte[] longer = new byte[keep];
      System.arraycopy(tail, 0, longer, keep - tail.length, tail.length);
      tail = longer;
    }
    int fresh = Math.min(length, tail.length);
    if (fresh < tail.length) {
      System.arraycopy(tail, fresh, tail, 0, tail.length - fresh);
    }
    System.arraycopy(data, offset + length - fresh, tail, tail.length - fresh, fresh);
    tailLength = Math.min(tail.length, tailLength + fresh);
  }
}
