package io.weir.rules.ids.inspect;

import io.weir.engine.codec.FormatException;
import io.weir.engine.codec.Input;
import io.weir.engine.codec.Output;
import io.weir.traffic.app.AppProtocol;
import io.weir.traffic.bytes.Bytes;
import io.weir.traffic.bytes.Slice;
import java.util.Arrays;
import java.util.List;

/**
 * The latest bytes of one direction of a TCP stream. It holds bytes, and nothing of any automaton,
 * so a match that an update of the rules interrupts is still found.
 *
 * <pre>
 * 0          chunk           turn            size
 * | lookback | earlier turns | the last turn |
 * </pre>
 */
final class StreamWindow {
  /** A chunk that is this long ends with its turn, as Suricata's do. */
  static final int SHORTEST_CHUNK = 2560;

  static final int LONGEST_CHUNK = 8192;

  /** A match that spans two chunks is found if it begins this near the first one's end. */
  static final int LOOKBACK = 4096;

  /** How much of a message's beginning is kept for rules that look at fields and raw bytes. */
  static final int MESSAGE_HEAD = 16384;

  byte[] bytes = Bytes.NONE;
  int chunk;
  int turn;
  int size;

  /** Where the message in progress begins, or the chunk if that is later. */
  int message;

  /** The offset in the stream of the first byte. */
  long position;

  /** Whether a {@code pass} rule has matched the last packet with bytes. */
  boolean passed;

  /** That of the flow when the last bytes came. */
  AppProtocol protocol = AppProtocol.UNKNOWN;

  /**
   * What one inspector, known by its serial number, has found up to {@code scanned} in the chunk
   * and in the lookback. None of it is stored: another inspector scans the window again.
   */
  long inspector;

  int scanned;
  int[] candidates = Candidates.NONE;
  int[] earlierCandidates = Candidates.NONE;

  /** The identities of the rules that have matched in the chunk, and where the turn's begin. */
  private int[] marks = Candidates.NONE;

  private int turnMarks;

  /** The message's bytes before the chunk, and whether some after them have been let go. */
  private byte[] head = Bytes.NONE;

  private boolean headIsCut;

  static StreamWindow read(Input in) {
    StreamWindow window = new StreamWindow();
    window.bytes = in.bytes();
    window.size = window.bytes.length;
    window.chunk = in.integer();
    window.turn = in.integer();
    window.message = in.integer();
    window.position = in.number();
    window.passed = in.flag();
    window.protocol = AppProtocol.valueOf(in.text());
    window.marks = in.ints();
    window.turnMarks = in.integer();
    window.head = in.bytes();
    window.headIsCut = in.flag();
    if (window.chunk < 0
        || window.chunk > Math.min(window.turn, window.message)
        || Math.max(window.turn, window.message) > window.size) {
      throw new FormatException("a stream's window is out of order");
    }
    return window;
  }

  void writeTo(Output out) {
    out.bytes(bytes, 0, size);
    out.number(chunk);
    out.number(turn);
    out.number(message);
    out.number(position);
    out.flag(passed);
    out.text(protocol.name());
    out.ints(marks);
    out.number(turnMarks);
    out.bytes(head);
    out.flag(headIsCut);
  }

  Slice slice(int from, int to) {
    return Slice.between(bytes, from, to);
  }

  /** How many more bytes the chunk takes. */
  int room() {
    return LONGEST_CHUNK - (size - chunk);
  }

  void append(long offsetInStream, byte[] data, int offset, int length) {
    if (size + length > bytes.length) {
      int capacity = Math.max(size + length, Math.min(2 * size, LOOKBACK + LONGEST_CHUNK));
      bytes = Arrays.copyOf(bytes, capacity);
    }
    System.arraycopy(data, offset, bytes, size, length);
    position = offsetInStream - size;
    size += length;
  }

  void endTurn() {
    turn = size;
    turnMarks = marks.length;
  }

  /** Begins a chunk, which looks back into the last if it goes on from it. */
  void endChunk(boolean continuous) {
    int kept = continuous ? Math.min(LOOKBACK, size) : 0;
    System.arraycopy(bytes, size - kept, bytes, 0, kept);
    bytes = continuous ? bytes : Bytes.NONE;
    position += size - kept;
    if (!continuous) {
      earlierCandidates = Candidates.NONE;
    } else if (size - chunk >= kept) {
      earlierCandidates = candidates;
    } else {
      int[] both = Arrays.copyOf(candidates, candidates.length + earlierCandidates.length);
      System.arraycopy(earlierCandidates, 0, both, candidates.length, earlierCandidates.length);
      earlierCandidates = Arrays.stream(both).distinct().toArray();
    }
    inspector = scanned == size ? inspector : 0;
    chunk = kept;
    turn = kept;
    message = kept;
    size = kept;
    scanned = kept;
    candidates = Candidates.NONE;
    marks = Candidates.NONE;
    turnMarks = 0;
  }

  /** Saves what fits of the message in a chunk that is about to end. */
  void keepMessage() {
    int taken = Math.min(size - message, MESSAGE_HEAD - head.length);
    if (taken > 0) {
      head = Arrays.copyOf(head, head.length + taken);
      System.arraycopy(bytes, message, head, head.length - taken, taken);
    }
    headIsCut |= taken < size - message;
  }

  void beginMessage() {
    message = size;
    head = Bytes.NONE;
    headIsCut = false;
  }

  /**
   * The bytes of the message so far: all in one, or else its beginning and its end. One that
   * follows others in its chunk is also given with them, which is how Suricata sees it.
   */
  List<Slice> messageBytes() {
    if (headIsCut) {
      return List.of(Slice.of(head), slice(0, size));
    } else if (head.length == 0 && message > chunk) {
      return List.of(slice(message, size), slice(chunk, size));
    } else if (head.length == 0) {
      return message == size ? List.of() : List.of(slice(message, size));
    }
    byte[] whole = Arrays.copyOf(head, head.length + size - message);
    System.arraycopy(bytes, message, whole, head.length, size - message);
    return List.of(Slice.of(whole));
  }

  void mark(int rule) {
    if (!hasMatchedInTurn(rule)) {
      marks = Arrays.copyOf(marks, marks.length + 1);
      marks[marks.length - 1] = rule;
    }
  }

  boolean hasMatchedInChunk(int rule) {
    return isMarked(rule, 0);
  }

  boolean hasMatchedInTurn(int rule) {
    return isMarked(rule, turnMarks);
  }

  private boolean isMarked(int rule, int from) {
    for (int i = from; i < marks.length; i++) {
      if (marks[i] == rule) {
        return true;
      }
    }
    return false;
  }
}
