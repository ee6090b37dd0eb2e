package io.weir.engine.packed;

/** The automata are beyond what a layout can address or be built for. */
public final class TooLargeException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private TooLargeException(String reason) {
    super(reason);
  }

  /** Returns {@code count} as an int, unless there are more than {@code limit} of {@code what}. */
  public static int check(long count, int limit, String what) {
    if (count > limit) {
      throw new TooLargeException("it holds at most " + limit + " " + what);
    }
    return (int) count;
  }
}
