package io.weir.traffic.flow;

import io.weir.traffic.app.Limit;
import io.weir.traffic.bytes.StateReader;
import io.weir.traffic.bytes.StateWriter;
import org.jspecify.annotations.Nullable;

/**
 * Reassembles one direction of a TCP connection. Positions count from its first byte in 64 bits, so
 * sequence numbers may wrap. Bytes are given out as soon as they are in order, and never again.
 */
final class TcpStream {
  /** How many packets a hole stays open once it is acknowledged, as taps reorder the two sides. */
  private static final int GRACE_PACKETS = 32;

  private static final long NEVER = Long.MAX_VALUE;

  /** How the first sequence number is known. */
  private enum Start {
    UNKNOWN,
    GUESSED,
    SEEN
  }

  private final boolean fromOpener;
  private Start start = Start.UNKNOWN;

  /** The sequence number of position 0. */
  private int base;

  /** Of the next byte to give out. */
  private long position;

  private long highest;
  private long acknowledged;
  private long finAt = NEVER;

  /** The span of the holes that were given up. */
  private long lostFrom;

  private long lostTo;
  private int overdue;
  private boolean isTooDeep;
  private boolean hasEnded;
  private @Nullable HeldSegments held;

  TcpStream(boolean fromOpener) {
    this.fromOpener = fromOpener;
  }

  TcpStream(boolean fromOpener, StateReader in) {
    this(fromOpener);
    start = in.choice(Start.values());
    base = in.integer();
    position = in.number();
    highest = in.number();
    acknowledged = in.number();
    finAt = in.flag() ? in.number() : NEVER;
    lostFrom = in.number();
    lostTo = in.number();
    overdue = in.integer();
    isTooDeep = in.flag();
    hasEnded = in.flag();
    held = in.flag() ? HeldSegments.read(in) : null;
  }

  void writeTo(StateWriter out) {
    out.choice(start).number(base).number(position).number(highest).number(acknowledged);
    out.flag(hasFin());
    if (hasFin()) {
      out.number(finAt);
    }
    out.number(lostFrom).number(lostTo).number(overdue).flag(isTooDeep).flag(hasEnded);
    out.flag(held != null);
    if (held != null) {
      held.writeTo(out);
    }
  }

  boolean hasStarted() {
    return start == Start.SEEN;
  }

  boolean startsAt(int sequence) {
    return start != Start.UNKNOWN && base == sequence;
  }

  boolean hasFin() {
    return finAt != NEVER;
  }

  boolean hasGiven() {
    return position > 0;
  }

  boolean isOverfull() {
    return held != null && held.isOverfull();
  }

  long size() {
    return start == Start.UNKNOWN ? 0 : highest + 1;
  }

  /** Whether a sequence number is that of a byte that was sent, or of the one after. */
  boolean covers(int sequence) {
    return start != Start.UNKNOWN
        && positionOf(sequence) >= 0
        && positionOf(sequence) <= Math.max(highest + 1, acknowledged);
  }

  /** Sets the first sequence number; only before any byte was given out. */
  void startAt(int sequence, StreamSink sink) {
    if (!startsAt(sequence)) {
      if (held != null) {
        sink.count(Limit.TCP_OVERLAP_CONFLICT);
      }
      base = sequence;
      highest = 0;
      acknowledged = 0;
      finAt = NEVER;
      held = null;
    }
    start = Start.SEEN;
  }

  private long positionOf(int sequence) {
    return highest + (sequence - (base + (int) highest));
  }

  /**
   * Takes a segment; with {@code waits} it is held even if it is in order. Gives whether all of its
   * bytes are, were or will be given out.
   */
  boolean segment(
      int sequence, byte[] data, int offset, int length, boolean waits, StreamSink sink) {
    // A single byte before a guessed start is a keep-alive.
    if (start == Start.UNKNOWN
        || (start == Start.GUESSED && length > 1 && positionOf(sequence) < 0)) {
      startAt(sequence, sink);
    }
    start = Start.SEEN;
    long from = positionOf(sequence);
    long to = from + length;
    boolean isLate = from < 0 || (from < lostTo && to > lostFrom);
    if (isLate && length > 1) {
      sink.count(Limit.TCP_LATE_SEGMENT);
    }
    note(to);
    long stop = Math.min(to, sink.depth());
    if (stop < to && !isTooDeep) {
      isTooDeep = true;
      sink.count(Limit.STREAM_DEPTH);
    }
    long begin = Math.max(from, position);
    if (begin == position && begin < stop && held == null && !waits) {
      give(0, data, offset + (int) (begin - from), (int) (stop - begin), sink);
    } else if (begin < stop) {
      hold(from, data, offset, begin, stop, sink);
    }
    return !isLate && stop == to;
  }

  /** Follows the sequence numbers of a segment that is not reassembled. */
  void pass(int sequence, int length) {
    note(positionOf(sequence) + length);
  }

  /** A wild sequence number must not move the point that all others are measured from. */
  private void note(long end) {
    if (end > highest && end - Math.max(highest, acknowledged) < 1 << 24) {
      highest = end;
    }
  }

  private void hold(long from, byte[] data, int offset, long begin, long stop, StreamSink sink) {
    if (held == null) {
      held = new HeldSegments();
    }
    if (!held.add(from, data, offset, begin, stop)) {
      sink.count(Limit.TCP_OVERLAP_CONFLICT);
    }
  }

  void fin(int sequence) {
    if (start != Start.UNKNOWN && positionOf(sequence) >= position) {
      finAt = positionOf(sequence);
    }
  }

  /** Takes the peer's word for the first sequence number, if there is no other. */
  void guessStart(int sequence) {
    if (start == Start.UNKNOWN) {
      start = Start.GUESSED;
      base = sequence;
    }
  }

  void acknowledge(int sequence) {
    guessStart(sequence);
    acknowledged = positionOf(sequence);
  }

  /**
   * Gives out what has come into order, and gives up holes that will not be filled.
   *
   * @param isAnswered whether the peer has just sent data, and so acted on what it acknowledges
   */
  void settle(boolean isAnswered, StreamSink sink) {
    while (held != null) {
      if (held.firstPosition() == position) {
        giveFirstHeld(held, sink);
      } else if (held.firstPosition() <= acknowledged
          && (isAnswered || ++overdue > GRACE_PACKETS)) {
        giveFirstHeld(held, sink);
        overdue = held != null && held.firstPosition() <= acknowledged ? GRACE_PACKETS : 0;
      } else if (held.isOverfull()) {
        sink.count(Limit.TCP_REORDER_LIMIT);
        giveFirstHeld(held, sink);
      } else {
        return;
      }
    }
    overdue = 0;
    // A FIN counts once it is acknowledged, so that a forged one cannot cut a message in two.
    if (!hasEnded && ((position == finAt && acknowledged > finAt) || position >= sink.depth())) {
      hasEnded = true;
      sink.end(fromOpener);
    }
  }

  /** Gives out all that is held. */
  void finish(StreamSink sink) {
    while (held != null) {
      giveFirstHeld(held, sink);
    }
    sink.end(fromOpener);
  }

  private void giveFirstHeld(HeldSegments from, StreamSink sink) {
    HeldSegments.Held first = from.removeFirst();
    if (from.isEmpty()) {
      held = null;
    }
    long missing = first.position() - position;
    if (missing > 0) {
      sink.count(Limit.TCP_GAP);
      lostFrom = lostTo == 0 ? position : lostFrom;
      lostTo = first.position();
    }
    give(missing, first.bytes(), 0, first.bytes().length, sink);
  }

  private void give(long missing, byte[] data, int offset, int length, StreamSink sink) {
    position += missing + length;
    highest = Math.max(highest, position);
    hasEnded = false;
    sink.data(fromOpener, position - length, missing, data, offset, length);
  }
}
