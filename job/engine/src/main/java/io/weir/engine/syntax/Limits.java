package io.weir.engine.syntax;

/** The largest pattern that is accepted. Within these, every pattern compiles quickly. */
public final class Limits {
  /** Bytes of a literal or of a regex's text. */
  public static final int LENGTH = 65_536;

  /** Groups inside groups. */
  public static final int NESTING = 200;

  /** The n and m of {n,m}. */
  public static final int REPEAT = 65_535;

  /** Byte positions, once every count is written out. */
  public static final int POSITIONS = 250_000;

  /** Ways from one such position to the next. */
  public static final int EDGES = 2_000_000;

  /** Bytes that a look-behind can span. */
  public static final int LOOK_BEHIND = 255;

  private Limits() {}

  public static void checkLength(int length) {
    if (length > LENGTH) {
      throw new SyntaxException(
          "the pattern is " + length + " bytes long; the limit is " + LENGTH, LENGTH + 1);
    }
  }

  static void checkSize(Node node) {
    Extent extent = Extent.of(node);
    if (extent.nodes() > POSITIONS) {
      throw new SyntaxException(
          "the pattern's counts multiply to more than the limit of " + POSITIONS + " positions", 0);
    }
    if (extent.edges() > EDGES) {
      throw new SyntaxException(
          "the pattern's optional parts combine in more than the limit of " + EDGES + " ways", 0);
    }
  }
}
