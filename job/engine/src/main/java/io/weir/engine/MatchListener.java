package io.weir.engine;

/**
 * Takes what a {@link Scanner} finds. It must not call that scanner. If it throws, the states being
 * scanned are left undefined until they are reset.
 */
@FunctionalInterface
public interface MatchListener {
  /**
   * A pattern matches up to {@code end}, the offset in the stream just past the match. A match that
   * depends on what follows it comes when that is known, so its end may lie in earlier input.
   */
  void onMatch(int pattern, long end);

  /** A pattern may or may not match up to {@code end}: a limit kept it from being decided. */
  default void onLimit(int pattern, long end, Limit limit) {}
}
