package io.weir.rules.ids.match;

/**
 * A number in a rule, or the name of one that an earlier step extracts.
 *
 * @param variable the index among the rule's variables, or -1 for a constant
 */
public record Operand(long constant, int variable) {
  public static final Operand ZERO = of(0);

  /** No buffer is this long, and sums of such lengths do not overflow. */
  private static final long FAR = 1L << 40;

  public static Operand of(long constant) {
    return new Operand(constant, -1);
  }

  public boolean isVariable() {
    return variable >= 0;
  }

  long value(Walk walk) {
    return variable < 0 ? constant : walk.variables[variable];
  }

  /** The value as a number of bytes. */
  long length(Walk walk) {
    return variable < 0 ? constant : asLength(walk.variables[variable]);
  }

  /** The value as a distance either way; as in Suricata, that of a variable is its low 32 bits. */
  long distance(Walk walk) {
    return variable < 0 ? constant : (int) walk.variables[variable];
  }

  static long asLength(long unsigned) {
    return unsigned < 0 || unsigned > FAR ? FAR : unsigned;
  }
}
