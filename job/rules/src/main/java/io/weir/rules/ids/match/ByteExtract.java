package io.weir.rules.ids.match;

import java.util.function.LongBinaryOperator;

/**
 * The {@code byte_extract} and {@code byte_math} keywords: a variable takes the result of an
 * operation on a number in the buffer and an operand.
 *
 * @param divides whether an operand of zero fails the step
 * @param movesCursor whether later steps count from the number's end
 */
public record ByteExtract(
    NumberField field,
    LongBinaryOperator operation,
    Operand operand,
    boolean divides,
    int variable,
    boolean movesCursor)
    implements Step {

  @Override
  public Verdict match(Walk walk, int next, int cursor) {
    int after = field.read(walk, cursor);
    if (after < 0 || (divides && operand.value(walk) == 0)) {
      return Verdict.RETRY;
    }
    walk.variables[variable] = operation.applyAsLong(walk.number, operand.value(walk));
    return walk.afterJump(next, movesCursor ? after : cursor);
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
