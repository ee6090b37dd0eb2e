package io.weir.rules.ids.match;

/** One test on a buffer. Immutable. A step that can hold in several places tries each in turn. */
public interface Step {

  /**
   * Makes the test, and then those after it by {@link Walk#from}.
   *
   * @param next the index of the step after this one
   * @param cursor the index in the walk's array just past the previous match
   */
  Verdict match(Walk walk, int next, int cursor);

  /** Whether a match stays one when bytes are added to the buffer's end. */
  boolean survivesGrowth();

  /** Whether the step counts from the start of the buffer. */
  default boolean isAnchored() {
    return false;
  }
}
