package io.weir.traffic.flow;

import io.weir.traffic.app.Limit;
import io.weir.traffic.bytes.Slice;
import io.weir.traffic.bytes.StateReader;
import io.weir.traffic.bytes.StateWriter;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Reassembles one direction of a TCP connection. Positions count from its first byte in 64 bits, so
 * sequence numbers may wrap. Bytes are given out once, when they are in order and the bytes of the
 * other direction that they acknowledge have been: a response never overtakes its request.
 */
final class TcpStream {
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

  /** Missing bytes before these positions no longer hold back this stream, and the other one. */
  private long holesExcused;

  private long answersExcused;

  /** The span of the holes that were given up. */
  private long lostFrom;

  private long lostTo;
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
    holesExcused = in.number();
    answersExcused = in.number();
    lostFrom = in.number();
    lostTo = in.number();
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
    out.number(holesExcused).number(answersExcused).number(lostFrom).number(lostTo);
    out.flag(isTooDeep).flag(hasEnded).flag(held != null);
    if (held != null) {
      held.writeTo(out);
    }
  }

  boolean isUnknown() {
    return start == Start.UNKNOWN;
  }

  boolean hasStarted() {
    return start == Start.SEEN;
  }

  boolean startsAt(int sequence) {
    return !isUnknown() && base == sequence;
  }

  boolean hasGiven() {
    return position > 0;
  }

  boolean hasFin() {
    return finAt != NEVER;
  }

  /** A FIN counts once it is acknowledged, so that a forged one cannot cut a message in two. */
  boolean isFinished() {
    return acknowledged > finAt;
  }

  boolean isComplete() {
    return position == finAt && isFinished();
  }

  long size() {
    return isUnknown() ? 0 : highest + 1;
  }

  /** Whether a sequence number is that of a byte that was sent, or of the one after. */
  boolean covers(int sequence) {
    long at = positionOf(sequence);
    return !isUnknown() && at >= 0 && at <= Math.max(highest + 1, acknowledged);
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

  /** Takes the peer's word for the first sequence number, if there is no other. */
  void guessStart(int sequence) {
    if (isUnknown()) {
      start = Start.GUESSED;
      base = sequence;
    }
  }

  private long positionOf(int sequence) {
    return highest + (sequence - (base + (int) highest));
  }

  /** Notes an acknowledgement, and gives the position of this stream that its packet answers. */
  long acknowledge(int sequence, StreamSink sink) {
    guessStart(sequence);
    long at = positionOf(sequence);
    acknowledged = Math.max(acknowledged, at);
    return hasStarted() ? Math.min(at, sink.depth()) : 0;
  }

  /** Whether the other direction may give out what answers this stream up to a position. */
  boolean hasReached(long answered) {
    return answered <= position + (position == finAt ? 1 : 0)
        || (answered <= answersExcused && (held == null || held.first().position() >= answered));
  }

  /**
   * Takes a segment, and gives whether all of its bytes are, were or will be given out.
   *
   * @param answers the position of the other stream that it acknowledges
   * @param waits whether it is to be held even if it is in order
   */
  boolean segment(int sequence, Slice bytes, long answers, boolean waits, StreamSink sink) {
    // A single byte before a guessed start is a keep-alive.
    if (isUnknown() || (!hasStarted() && bytes.length() > 1 && positionOf(sequence) < 0)) {
      startAt(sequence, sink);
    }
    start = Start.SEEN;
    long from = positionOf(sequence);
    long to = from + bytes.length();
    boolean isLate = from < 0 || (from < lostTo && to > lostFrom);
    if (isLate && bytes.length() > 1) {
      sink.count(Limit.TCP_LATE_SEGMENT);
    }
    note(to);
    long end = Math.min(to, sink.depth());
    if (end < to && !isTooDeep) {
      isTooDeep = true;
      sink.count(Limit.STREAM_DEPTH);
    }
    long begin = Math.max(from, position);
    if (begin == position && begin < end && held == null && !waits) {
      give(0, bytes.data(), bytes.offset() + (int) (begin - from), (int) (end - begin), sink);
    } else if (begin < end) {
      held = held == null ? new HeldSegments() : held;
      int before = held.bytes();
      if (!held.add(from, answers, bytes, begin, end)) {
        sink.count(Limit.TCP_OVERLAP_CONFLICT);
      }
      if (held.bytes() > before) {
        sink.held();
      }
    }
    return !isLate && end == to;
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

  void fin(int sequence) {
    if (!isUnknown() && positionOf(sequence) >= position) {
      finAt = positionOf(sequence);
    }
  }

  boolean isHolding() {
    return held != null;
  }

  boolean isOverfull() {
    return held != null && held.isOverfull();
  }

  /** Whether no hole holds back the first held segment. */
  boolean isInOrder() {
    return held != null && held.first().position() <= Math.max(position, holesExcused);
  }

  /** Whether the first held segment may be given out. */
  boolean isDue(TcpStream other) {
    return held != null && isInOrder() && other.hasReached(held.first().answers());
  }

  /** Whether it waits for bytes that their receiver has had, and that will not be sent again. */
  boolean isStalled() {
    return held != null && held.first().position() <= Math.max(position, acknowledged);
  }

  /** Stops waiting for the bytes that have been acknowledged, or for all. */
  void excuse(boolean all) {
    holesExcused = all ? NEVER : Math.min(acknowledged, highest);
    answersExcused = all ? NEVER : acknowledged;
  }

  void giveFirstHeld(StreamSink sink) {
    HeldSegments from = Objects.requireNonNull(held);
    HeldSegments.Held first = from.removeFirst();
    held = from.isEmpty() ? null : from;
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

  /** Tells the sink once that the stream has come to its FIN or its depth. */
  void endIfComplete(StreamSink sink) {
    if (!hasEnded && (isComplete() || position >= sink.depth())) {
      hasEnded = true;
      sink.end(fromOpener);
    }
  }
}
