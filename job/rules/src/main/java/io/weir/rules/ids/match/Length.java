package io.weir.rules.ids.match;

import java.util.function.LongPredicate;

/**
 * Tests the length of the buffer, for {@code bsize}, {@code urilen} and {@code bufferlen}.
 *
 * @param relative whether only what follows the previous match counts
 */
public record Length(LongPredicate test, boolean relative) implements Step {

  @Override
  public Verdict match(Walk walk, int next, int cursor) {
    if (test.test(walk.end - (relative ? cursor : walk.begin))) {
      return walk.from(next, cursor);
    }
    return relative ? Verdict.RETRY : Verdict.STOP;
  }

  @Override
  public boolean survivesGrowth() {
    return false;
  }

  @Override
  public boolean isAnchored() {
    return !relative;
  }
}
