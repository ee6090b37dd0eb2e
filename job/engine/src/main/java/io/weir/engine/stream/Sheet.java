package io.weir.engine.stream;

import java.util.Arrays;

/**
 * Pieces of several streams side by side in one array, so that a pass over many short records is
 * one long loop. Each piece is at most a {@link Window#BLOCK}, and follows the eight bytes that
 * came before it in its stream.
 *
 * <pre>
 * | unused | tail | piece 0 | tail | piece 1 | ... | unused |
 *        FIRST  start(0)  end(0)                  end()
 * </pre>
 *
 * At least {@link #SLACK} bytes on either side can be read, and hold anything.
 */
public final class Sheet {
  public static final int SLACK = 128;
  public static final int FIRST = SLACK;
  public static final int TAIL = Long.BYTES;
  public static final int MAX_PIECES = 256;

  /** Enough for the lanes of a DFA to stay busy, and well within the second-level cache. */
  private static final int FULL = 48 << 10;

  /** It grows as needed: a rule set may have hundreds of scanners that see only short fields. */
  private byte[] bytes = new byte[4 * SLACK];

  /** Where each piece's tail begins, and then where the next one would. */
  private int[] bounds = {FIRST, 0};

  private int pieces;

  public void clear() {
    pieces = 0;
  }

  public boolean hasRoom() {
    return pieces < MAX_PIECES && end() < FULL;
  }

  /**
   * Adds a piece that is not empty, and gives the tail for the next one of its stream.
   *
   * @param tail from the piece before, or else from {@link #tailBefore}
   */
  public long add(long tail, byte[] data, int from, int length) {
    int start = end() + TAIL;
    int end = start + length;
    if (end + SLACK > bytes.length) {
      bytes = Arrays.copyOf(bytes, Math.min(2 * end, FULL + TAIL + Window.BLOCK) + SLACK);
    }
    if (++pieces == bounds.length) {
      bounds = Arrays.copyOf(bounds, 2 * pieces);
    }
    bounds[pieces] = end;
    Window.putLong(bytes, start - TAIL, tail);
    System.arraycopy(data, from, bytes, start, length);
    // Read from the source where possible: a load from a copy that is under way has to wait.
    return length >= TAIL
        ? Window.longAt(data, from + length - TAIL)
        : Window.longAt(bytes, end - TAIL);
  }

  /**
   * A tail to stand before the first byte that is known of a stream. It differs from that byte, so
   * that a run of equal bytes never seems to have begun earlier.
   */
  public static long tailBefore(byte first) {
    return (~first & 0xffL) << 56;
  }

  public byte[] bytes() {
    return bytes;
  }

  public int pieces() {
    return pieces;
  }

  public int start(int piece) {
    return bounds[piece] + TAIL;
  }

  public int end(int piece) {
    return bounds[piece + 1];
  }

  /** Just past the last piece. */
  public int end() {
    return bounds[pieces];
  }
}
