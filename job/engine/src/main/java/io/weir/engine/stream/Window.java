package io.weir.engine.stream;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * One block of a stream, copied behind the bytes that came before it, so that no automaton has a
 * seam to mind. Positions are indexes into {@link #bytes}.
 *
 * <pre>
 * | unused | history | block | unused |
 *        floor     START    end
 * </pre>
 *
 * At least {@link #SLACK} bytes on either side can be read, and hold anything.
 */
public final class Window {
  public static final int BLOCK = 4096;
  public static final int MAX_HISTORY = 8192;
  public static final int SLACK = 256;
  public static final int START = SLACK + MAX_HISTORY;

  /** The least history that every flow keeps. */
  public static final int MIN_HISTORY = Long.BYTES;

  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  public final byte[] bytes = new byte[START + BLOCK + SLACK];

  /** The first byte that belongs to the stream. */
  public int floor;

  /** Just past the block. */
  public int end;

  /** The stream offset of index 0, so that index + origin is an offset in the stream. */
  public long origin;

  /** The eight bytes from {@code at}, the first of them lowest. */
  public static long longAt(byte[] bytes, int at) {
    return (long) LONGS.get(bytes, at);
  }

  public static void putLong(byte[] bytes, int at, long value) {
    LONGS.set(bytes, at, value);
  }
}
