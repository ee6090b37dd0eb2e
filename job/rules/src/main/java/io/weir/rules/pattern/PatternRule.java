package io.weir.rules.pattern;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.weir.engine.Pattern;
import io.weir.engine.PatternException;
import io.weir.engine.codec.Input;
import io.weir.engine.codec.Output;
import io.weir.rules.family.Rule;
import io.weir.rules.family.RuleException;
import io.weir.rules.family.RuleFamily;
import io.weir.rules.model.Signature;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A rule that is one pattern.
 *
 * @param expression the regex, or the bytes themselves if {@code literal}
 * @param flags of {@code imsx8}; a literal has {@code i} or none
 * @param boundary what must not touch a match on either side
 */
public record PatternRule(
    String id,
    String message,
    Category category,
    byte[] expression,
    boolean literal,
    String flags,
    Boundary boundary,
    @Nullable SecretCheck secret)
    implements Rule {

  /** An alert repeats both, and one that a topic refuses would stop the job. */
  private static final int LONGEST_ID = 65_536;

  private static final int LONGEST_MESSAGE = 4096;

  /** A checked regex; a problem's column counts from {@code column}, or is left out for 0. */
  public static PatternRule regex(
      String id, String message, Category category, String regex, String flags, int column) {
    byte[] literal = PlainLiteral.of(regex, flags);
    if (literal != null) {
      return literal(id, message, category, literal, flags.contains("i"), Boundary.NONE);
    }
    return new PatternRule(
            id, message, category, regex.getBytes(UTF_8), false, flags, Boundary.NONE, null)
        .checked(column);
  }

  public static PatternRule literal(
      String id,
      String message,
      Category category,
      byte[] bytes,
      boolean caseless,
      Boundary boundary) {
    return new PatternRule(id, message, category, bytes, true, caseless ? "i" : "", boundary, null)
        .checked(0);
  }

  /** This rule, if the engine takes its pattern; the column is where that begins, or 0. */
  public PatternRule checked(int column) {
    try {
      pattern(0).check();
      if (id.length() > LONGEST_ID) {
        throw new RuleException("size", "the id is longer than " + LONGEST_ID + " characters");
      }
      return this;
    } catch (PatternException e) {
      boolean placed = column > 0 && e.column() > 0;
      throw new RuleException("regex", e.reason(), placed ? column + e.column() - 1 : 0);
    }
  }

  @SuppressWarnings("EnumOrdinal")
  static PatternRule read(Input in) {
    String id = in.text();
    String message = in.text();
    Category category = Category.values()[in.integer()];
    byte[] expression = in.flag() ? id.getBytes(UTF_8) : in.bytes();
    boolean literal = in.flag();
    String flags = in.text();
    Boundary boundary = Boundary.values()[in.integer()];
    SecretCheck secret = in.flag() ? SecretCheck.read(in) : null;
    return new PatternRule(id, message, category, expression, literal, flags, boundary, secret);
  }

  @Override
  @SuppressWarnings("EnumOrdinal") // Both enums say that their order is stored.
  public void writeTo(Output out) {
    out.text(id);
    out.text(message);
    out.number(category.ordinal());
    boolean sameAsId = Arrays.equals(expression, id.getBytes(UTF_8));
    out.flag(sameAsId);
    if (!sameAsId) {
      out.bytes(expression);
    }
    out.flag(literal);
    out.text(flags);
    out.number(boundary.ordinal());
    out.flag(secret != null);
    if (secret != null) {
      secret.writeTo(out);
    }
  }

  @Override
  public RuleFamily family() {
    return PatternFamily.INSTANCE;
  }

  @Override
  public boolean mayRepeat() {
    return category == Category.INDICATOR || category == Category.LITERAL;
  }

  /** Whether the pattern spells out characters beyond ASCII, which only UTF-8 text will match. */
  public boolean needsUtf8() {
    if (category == Category.MALWARE) {
      return false;
    }
    for (byte next : expression) {
      if (next < 0) {
        return new String(expression, UTF_8).indexOf('\ufffd') < 0;
      }
    }
    return false;
  }

  Pattern pattern(int number) {
    return literal
        ? Pattern.literal(number, expression, !flags.isEmpty())
        : Pattern.regex(number, expression, flags);
  }

  /** Whether each of the engine's matches is a match of the rule. */
  boolean isPlain() {
    return boundary == Boundary.NONE && secret == null;
  }

  /** Whether a match may be known only after the record that it ends in. */
  boolean maySettleLate() {
    return !literal || boundary != Boundary.NONE;
  }

  Signature signature() {
    String shown =
        message.length() <= LONGEST_MESSAGE ? message : message.substring(0, LONGEST_MESSAGE) + "…";
    return Signature.of(id, shown, category.label(), category.severity());
  }
}
