package io.weir.rules.ids.match;

/** The {@code byte_jump} keyword: moves the cursor by a number in the buffer. */
public record ByteJump(
    NumberField field, long multiplier, boolean aligned, Origin origin, Operand postOffset)
    implements Step {

  /** Where the jump counts from. */
  public enum Origin {
    NUMBER,
    BEGINNING,
    END
  }

  @Override
  public Verdict match(Walk walk, int next, int cursor) {
    int after = field.read(walk, cursor);
    if (after < 0) {
      return Verdict.RETRY;
    }
    long distance = Operand.asLength(walk.number) * multiplier;
    int from = origin == Origin.NUMBER ? after : origin == Origin.END ? walk.end : walk.begin;
    long target = from + (aligned ? (distance + 3) & ~3L : distance) + postOffset.distance(walk);
    return target > walk.end
        ? Verdict.RETRY
        : walk.afterJump(next, (int) Math.max(walk.begin, target));
  }

  @Override
  public boolean survivesGrowth() {
    return origin != Origin.END && !field.isOpenEnded();
  }

  @Override
  public boolean isAnchored() {
    return !field.relative();
  }
}
