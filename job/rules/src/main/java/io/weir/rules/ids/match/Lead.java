package io.weir.rules.ids.match;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Bytes that some steps need at one distance from their buffer's start: a test that costs little.
 */
public record Lead(Needle needle, int offset) {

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
    return end - begin >= offset + needle.length() && needle.isAt(data, begin + offset);
  }
}
