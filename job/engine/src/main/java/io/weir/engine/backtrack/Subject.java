package io.weir.engine.backtrack;

/** The bytes of a stream that are at hand. Reused from one try to the next. */
public final class Subject {
  byte[] data = {};
  int floor;
  int limit;
  boolean startsAtFloor;
  boolean endsAtLimit;

  /** A whole stream. */
  public Subject whole(byte[] bytes, int from, int to) {
    return part(bytes, from, to, true, true);
  }

  /** A part of a stream, which may or may not be its first and its last. */
  public Subject part(byte[] bytes, int from, int to, boolean first, boolean last) {
    data = bytes;
    floor = from;
    limit = to;
    startsAtFloor = first;
    endsAtLimit = last;
    return this;
  }

  /** The stream's start, or an index below all that are read. */
  int begin() {
    return startsAtFloor ? floor : -1;
  }

  /** The stream's end, or an index above all that are read. */
  int finish() {
    return endsAtLimit ? limit : Integer.MAX_VALUE;
  }

  /** The lowest place whose boundary is known. */
  int lowestPlace() {
    return startsAtFloor ? floor : floor + 1;
  }

  /** Whether what follows a place, as a boundary sees it, is known. */
  boolean knowsWhatFollows(int at) {
    return endsAtLimit || at < limit - 1 || (at < limit && data[at] != '\n');
  }
}
