package io.weir.rules.ids.match;

/** The {@code byte_test} keyword. */
public record ByteTest(NumberField field, Comparison comparison, Operand value) implements Step {

  /** Compares two unsigned numbers. */
  public interface Comparison {
    boolean holds(long found, long wanted);
  }

  @Override
  public Verdict match(Walk walk, int next, int cursor) {
    boolean holds =
        field.read(walk, cursor) >= 0 && comparison.holds(walk.number, value.value(walk));
    return holds ? walk.from(next, cursor) : Verdict.RETRY;
  }

  @Override
  public boolean survivesGrowth() {
    return !field.isOpenEnded();
  }

  @Override
  public boolean isAnchored() {
    return !field.relative();
  }
}
