package io.weir.engine;

/** Choices of speed against size; none changes what matches. Immutable. */
public final class CompileOptions {
  private static final CompileOptions DEFAULTS = new CompileOptions(Layout.AUTO, Long.MAX_VALUE);

  private final Layout layout;
  private final long memoryBudget;

  private CompileOptions(Layout layout, long memoryBudget) {
    this.layout = layout;
    this.memoryBudget = memoryBudget;
  }

  public static CompileOptions defaults() {
    return DEFAULTS;
  }

  /** Forces a layout wherever it applies. */
  public CompileOptions withLayout(Layout forced) {
    return new CompileOptions(forced, memoryBudget);
  }

  /**
   * Lets the planner take the fastest plan of at most this many bytes, as {@link
   * PatternSet#sizeInBytes} counts them. If there is none, compiling throws {@link
   * LayoutException}.
   */
  public CompileOptions withMemoryBudget(long bytes) {
    return new CompileOptions(layout, bytes);
  }

  public Layout layout() {
    return layout;
  }

  /** {@link Long#MAX_VALUE} if there is none. */
  public long memoryBudget() {
    return memoryBudget;
  }
}
