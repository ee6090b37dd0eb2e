package io.weir.engine;

import io.weir.engine.plan.Planner;
import io.weir.engine.syntax.Expression;
import io.weir.engine.syntax.Flags;
import io.weir.engine.syntax.Limits;
import io.weir.engine.syntax.SyntaxException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A regex or a literal with the id under which it is reported. Immutable. Patterns may share an id;
 * each end is then still reported once. Text is taken as its UTF-8 bytes.
 */
public final class Pattern {
  private final int id;
  private final byte[] expression;
  private final String flags;
  private final boolean literal;

  private Pattern(int id, byte[] expression, String flags, boolean literal) {
    if (id < 0) {
      throw new IllegalArgumentException("a pattern's id cannot be negative: " + id);
    }
    this.id = id;
    this.expression = expression;
    this.flags = flags;
    this.literal = literal;
  }

  public static Pattern regex(int id, String expression) {
    return regex(id, expression, "");
  }

  /** A regex in PCRE's syntax, with any of the flags {@code i m s x 8}. */
  public static Pattern regex(int id, String expression, String flags) {
    return new Pattern(id, expression.getBytes(StandardCharsets.UTF_8), flags, false);
  }

  public static Pattern regex(int id, byte[] expression, String flags) {
    return new Pattern(id, expression.clone(), flags, false);
  }

  public static Pattern literal(int id, String text) {
    return new Pattern(id, text.getBytes(StandardCharsets.UTF_8), "", true);
  }

  /** A string of bytes; if {@code caseless}, its ASCII letters match in either case. */
  public static Pattern literal(int id, byte[] bytes, boolean caseless) {
    return new Pattern(id, bytes.clone(), caseless ? "i" : "", true);
  }

  public int id() {
    return id;
  }

  /** A copy of the regex's text or of the literal's bytes. */
  public byte[] expression() {
    return expression.clone();
  }

  /** The regex's flags; for a literal, {@code i} if it is caseless. */
  public String flags() {
    return flags;
  }

  public boolean isLiteral() {
    return literal;
  }

  /**
   * Checks that {@link PatternSet#compile} will take this pattern.
   *
   * @throws PatternException if it is malformed, unsupported, past a limit or matches the empty
   *     string
   */
  public void check() {
    if (literal) {
      named(this::literalBytes);
    } else {
      named(() -> parse().requireContent());
    }
  }

  void addTo(Planner planner) {
    if (literal) {
      planner.addLiteral(id, named(this::literalBytes), !flags.isEmpty());
    } else {
      planner.addRegex(id, named(() -> parse().requireContent()), expression, Flags.parse(flags));
    }
  }

  /** The syntax tree, also of a literal. */
  Expression parse() {
    return named(
        () ->
            literal
                ? Expression.ofLiteral(literalBytes(), !flags.isEmpty())
                : Expression.parse(expression, Flags.parse(flags)));
  }

  private byte[] literalBytes() {
    Limits.checkLength(expression.length);
    if (expression.length == 0) {
      throw new SyntaxException(Expression.MATCHES_EMPTY, 0);
    }
    return expression;
  }

  /** Runs a step, and puts this pattern's id on its fault. */
  private <T> T named(Supplier<T> step) {
    try {
      return step.get();
    } catch (SyntaxException fault) {
      throw new PatternException(id, fault.reason(), fault.column());
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Pattern that
        && id == that.id
        && literal == that.literal
        && flags.equals(that.flags)
        && Arrays.equals(expression, that.expression);
  }

  @Override
  public int hashCode() {
    return Objects.hash(id, literal, flags, Arrays.hashCode(expression));
  }

  @Override
  public String toString() {
    String text = new String(expression, StandardCharsets.UTF_8);
    return id + (literal ? ":\"" + text + "\"" : ":/" + text + "/") + flags;
  }
}
