package io.weir.rules.text;

import io.weir.rules.model.Match;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Cuts a match and its surroundings out of a buffer as printable text, leaving secrets out. */
public final class Excerpt {
  private static final int CONTEXT_BYTES = 40;
  private static final int HEAD_BYTES = 192;
  private static final int TAIL_BYTES = 64;
  private static final String MASK = "********";

  private final byte[] bytes;
  private final BitSet secret = new BitSet();

  public Excerpt(byte[] bytes) {
    this.bytes = bytes;
  }

  /** Describes the match {@code [start, end)} of a whole buffer. */
  public static Match of(byte[] buffer, int start, int end, @Nullable String bufferName) {
    Excerpt excerpt = new Excerpt(buffer);
    return new Match(
        start,
        end,
        excerpt.before(start),
        excerpt.text(start, end),
        excerpt.after(end),
        bufferName);
  }

  /** From now on these bytes show as a mask, which does not give their number away. */
  public void hide(int from, int to) {
    secret.set(from, to);
  }

  public String text(int from, int to) {
    if (to - from <= HEAD_BYTES + TAIL_BYTES || secret.nextClearBit(from) >= to) {
      return show(from, to);
    }
    return show(from, characterStart(from + HEAD_BYTES))
        + "…"
        + show(characterStart(to - TAIL_BYTES), to);
  }

  public String before(int start) {
    return show(characterStart(Math.max(0, start - CONTEXT_BYTES)), start);
  }

  public String after(int end) {
    return show(end, Math.max(end, characterStart(Math.min(bytes.length, end + CONTEXT_BYTES))));
  }

  private int characterStart(int at) {
    int start = at;
    while (start > 0 && start > at - 3 && start < bytes.length && (bytes[start] & 0xc0) == 0x80) {
      start--;
    }
    return start;
  }

  private String show(int from, int to) {
    if (secret.isEmpty()) {
      return from < to ? Printable.of(bytes, from, to) : "";
    }
    StringBuilder text = new StringBuilder();
    int at = from;
    while (at < to) {
      int next = secret.nextSetBit(at);
      if (next < 0 || next >= to) {
        return text.append(Printable.of(bytes, at, to)).toString();
      }
      text.append(Printable.of(bytes, at, next)).append(MASK);
      at = secret.nextClearBit(next);
    }
    return text.toString();
  }
}
