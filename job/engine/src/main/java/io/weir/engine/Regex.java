package io.weir.engine;

import io.weir.engine.backtrack.Code;
import io.weir.engine.syntax.Expression;

/**
 * One pattern, for the questions that a scan does not answer: where a match starts, what its groups
 * hold, which match PCRE would pick. It may match the empty string. Immutable.
 */
public final class Regex {
  private final Expression expression;
  private final Code code;

  private Regex(Expression expression) {
    this.expression = expression;
    this.code = new Code(expression);
  }

  /**
   * Compiles a regex or a literal.
   *
   * @throws PatternException if it is malformed, unsupported or past a limit
   */
  public static Regex compile(Pattern pattern) {
    return new Regex(pattern.parse());
  }

  public RegexMatcher newMatcher() {
    return new RegexMatcher(expression, code);
  }
}
