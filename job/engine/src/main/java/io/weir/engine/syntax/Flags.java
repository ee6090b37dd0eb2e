package io.weir.engine.syntax;

/** The flags of a pattern, as bits of an int. */
public final class Flags {
  public static final int CASELESS = 1;
  public static final int MULTILINE = 2;
  public static final int DOT_ALL = 4;
  public static final int EXTENDED = 8;
  public static final int UTF8 = 16;

  /** Swaps greedy and lazy repeats. Inline only, as {@code (?U)}. */
  static final int UNGREEDY = 32;

  private static final String LETTERS = "imsx8";

  private Flags() {}

  public static int parse(String letters) {
    int flags = 0;
    for (int i = 0; i < letters.length(); i++) {
      int index = LETTERS.indexOf(letters.charAt(i));
      if (index < 0) {
        throw new SyntaxException(
            "unknown flag '" + letters.charAt(i) + "'; the flags are i, m, s, x and 8", 0);
      }
      flags |= 1 << index;
    }
    return flags;
  }

  /** The flag that a letter stands for inside {@code (?...)}, or 0. */
  static int inline(int letter) {
    int index = "imsx".indexOf(letter);
    return letter == 'U' ? UNGREEDY : index < 0 ? 0 : 1 << index;
  }
}
