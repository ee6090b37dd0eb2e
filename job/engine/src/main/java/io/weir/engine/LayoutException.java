package io.weir.engine;

import java.util.OptionalLong;

/** Valid patterns do not fit the memory budget, or the layout that was forced. */
public final class LayoutException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  /** Negative where no budget would help. */
  private final long leastBytes;

  LayoutException(String reason) {
    super(reason);
    leastBytes = -1;
  }

  /** For automata that need at least {@code leastBytes}, which is more than the budget. */
  public LayoutException(CompileOptions options, long leastBytes) {
    super(
        "no plan"
            + (options.layout() == Layout.AUTO ? "" : " with layout " + options.layout().label())
            + " fits a memory budget of "
            + options.memoryBudget()
            + " bytes; the least that would do is "
            + leastBytes);
    this.leastBytes = leastBytes;
  }

  /** The least budget under which the patterns compile, if the budget was the fault. */
  public OptionalLong leastBytes() {
    return leastBytes < 0 ? OptionalLong.empty() : OptionalLong.of(leastBytes);
  }
}
