package io.weir.rules.ids.match;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Bytes that some steps need at one distance from their buffer's start: a test that costs little.
 *
 * @param reach the least length of a buffer that has them
 * @param blurredFirst the first of them without regard to case, which rules most buffers out
 */
public record Lead(Needle needle, int offset, int reach, int blurredFirst) {

  private Lead(Needle needle, int offset) {
    this(needle, offset, offset + needle.length(), needle.bytes()[0] | Needle.CASE_BIT);
  }

  /** The first such content before any step of another kind, if there is one. */
  public static @Nullable Lead of(List<Step> steps) {
    for (Step step : steps) {
      if (!(step instanceof Content content)) {
        return null;
      }
      Operand skip = content.skip() == null ? Operand.ZERO : content.skip();
      if (!content.negated()
          && (!content.relative() || step.equals(steps.get(0)))
          && Operand.of(content.needle().length()).equals(content.span())
          && !skip.isVariable()
          && skip.constant() == (char) skip.constant()) {
        return new Lead(content.needle(), (int) skip.constant());
      }
    }
    return null;
  }

  /** Whether it stands in the buffer {@code data[begin, end)}. */
  public boolean isIn(byte[] data, int begin, int end) {
    return end - begin >= reach
        && (data[begin + offset] | Needle.CASE_BIT) == blurredFirst
        && needle.isAt(data, begin + offset);
  }
}
