package io.weir.rules.ids.match;

import org.jspecify.annotations.Nullable;

/**
 * The {@code content} keyword: bytes that must, or must not, lie in a window of the buffer.
 *
 * @param skip {@code offset}, or {@code distance} if relative: where the window begins
 * @param span {@code depth}, or {@code within} if relative: how long it is, if it is bounded
 * @param relative whether the window counts from the previous match
 * @param atEnd whether the bytes must end the buffer
 * @param preferred whether the rule's author chose it as the fast pattern
 * @param afterVariable whether the rule has extracted a value before, on which a later step may
 *     depend; a failure then says nothing about other cursors
 */
public record Content(
    Needle needle,
    boolean negated,
    @Nullable Operand skip,
    @Nullable Operand span,
    boolean relative,
    boolean atEnd,
    boolean preferred,
    boolean afterVariable)
    implements Step {

  /** Bytes anywhere in the buffer. */
  public static Content anywhere(Needle needle, boolean negated) {
    return new Content(needle, negated, null, null, false, false, false, false);
  }

  @Override
  public Verdict match(Walk walk, int next, int cursor) {
    long start = relative ? cursor : walk.begin;
    if (skip != null) {
      start += relative ? skip.distance(walk) : skip.length(walk);
    }
    long limit = span == null ? walk.end : start + span.length(walk);
    int to = (int) Math.max(walk.begin, Math.min(walk.end, limit));
    int from = (int) Math.min(to, Math.max(walk.begin, start));
    if (atEnd) {
      from = Math.max(from, walk.end - needle.length());
    }
    int at = find(walk, from, to);
    if (negated) {
      return at < 0 ? walk.from(next, cursor) : failure(false);
    }
    for (; at >= 0; at = find(walk, at + 1, to)) {
      Verdict verdict = walk.from(next, at + needle.length());
      if (verdict == Verdict.MATCH) {
        return walk.matched(at, at + needle.length());
      } else if (verdict == Verdict.STOP) {
        return verdict;
      } else if (verdict == Verdict.EXHAUSTED) {
        return failure(true);
      }
    }
    return failure(to == walk.end);
  }

  private int find(Walk walk, int from, int to) {
    int at = needle.find(walk.data, from, to);
    walk.charge(Math.max(0, (at < 0 ? to : at) - from));
    return at;
  }

  private Verdict failure(boolean laterCursorsFail) {
    if (afterVariable) {
      return Verdict.RETRY;
    } else if (!relative) {
      return Verdict.STOP;
    }
    return laterCursorsFail ? Verdict.EXHAUSTED : Verdict.RETRY;
  }

  @Override
  public boolean survivesGrowth() {
    return !negated && !atEnd;
  }

  @Override
  public boolean isAnchored() {
    return !relative && (skip != null || span != null);
  }
}
