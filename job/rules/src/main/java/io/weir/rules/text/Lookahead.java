package io.weir.rules.text;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A stream whose first bytes can be looked at before they are read. */
public final class Lookahead extends InputStream {
  private final InputStream source;
  private byte[] head = new byte[0];
  private int taken;
  private boolean ended;
  private @Nullable IOException failure;

  public Lookahead(InputStream source) {
    this.source = source;
  }

  /**
   * The first bytes: at least {@code least} if there are so many, and then whatever can be had
   * without waiting, up to {@code most}. A failure is kept until reading gets there.
   */
  public byte[] peek(int least, int most) {
    int size = head.length;
    byte[] buffer = Arrays.copyOf(head, Math.max(size, most));
    try {
      while (!ended && size < most && (size < least || source.available() > 0)) {
        int count = source.read(buffer, size, most - size);
        ended = count < 0;
        size += Math.max(count, 0);
      }
    } catch (IOException e) {
      failure = e;
      ended = true;
    }
    head = Arrays.copyOf(buffer, size);
    return head;
  }

  /** Whether the bytes begin with these, each from 0 to 255. */
  public static boolean startsWith(byte[] bytes, int... prefix) {
    for (int i = 0; i < prefix.length; i++) {
      if (i >= bytes.length || (bytes[i] & 0xff) != prefix[i]) {
        return false;
      }
    }
    return true;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    if (taken < head.length) {
      int count = Math.min(length, head.length - taken);
      System.arraycopy(head, taken, into, offset, count);
      taken += count;
      return count;
    }
    if (failure != null) {
      throw failure;
    }
    return ended ? -1 : source.read(into, offset, length);
  }

  @Override
  public int available() throws IOException {
    return taken < head.length || ended ? head.length - taken : source.available();
  }

  @Override
  public void close() throws IOException {
    source.close();
  }
}
