package io.weir.rules.ids.match;

import io.weir.traffic.bytes.Slice;
import java.util.function.Predicate;

/** Tests a buffer as one value, such as a version. */
public record Whole(Predicate<Slice> test) implements Step {

  @Override
  public Verdict match(Walk walk, int next, int cursor) {
    return test.test(Slice.between(walk.data, walk.begin, walk.end))
        ? walk.from(next, cursor)
        : Verdict.STOP;
  }

  @Override
  public boolean survivesGrowth() {
    return false;
  }
}
