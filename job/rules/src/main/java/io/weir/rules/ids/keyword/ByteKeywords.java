package io.weir.rules.ids.keyword;

import io.weir.rules.ids.match.ByteExtract;
import io.weir.rules.ids.match.ByteJump;
import io.weir.rules.ids.match.ByteTest;
import io.weir.rules.ids.match.ByteTest.Comparison;
import io.weir.rules.ids.match.NumberField;
import io.weir.rules.ids.match.Operand;
import java.util.List;
import java.util.Set;
import java.util.function.LongBinaryOperator;

/** The keywords that read a number from a buffer. */
final class ByteKeywords {
  private static final int LARGEST_MULTIPLIER = 65535;

  private ByteKeywords() {}

  static void test(Option option, Draft rule) {
    ByteSettings settings = new ByteSettings(option, rule, 4, Set.of());
    List<Option> parts = option.parts();
    NumberField field = settings.field(parts.get(0), parts.get(3));
    Comparison plain = comparison(parts.get(1).positive());
    Comparison test = parts.get(1).isNegated() ? (a, b) -> !plain.holds(a, b) : plain;
    rule.inspection.addTest(
        new ByteTest(field, test, unsigned(parts.get(2), rule)), field.relative(), option);
  }

  static void jump(Option option, Draft rule) {
    ByteSettings settings =
        new ByteSettings(
            option,
            rule,
            2,
            Set.of("multiplier", "align", "from_beginning", "from_end", "post_offset"));
    NumberField field = settings.field(option.parts().get(0), option.parts().get(1));
    ByteJump.Origin origin =
        settings.has("from_beginning")
            ? ByteJump.Origin.BEGINNING
            : settings.has("from_end") ? ByteJump.Origin.END : ByteJump.Origin.NUMBER;
    ByteJump step =
        new ByteJump(
            field,
            settings.number("multiplier", 0, LARGEST_MULTIPLIER, 1),
            settings.has("align"),
            origin,
            settings.has("post_offset")
                ? settings.offset(settings.required("post_offset"))
                : Operand.ZERO);
    rule.inspection.addTest(step, field.relative(), option);
  }

  static void extract(Option option, Draft rule) {
    ByteSettings settings = new ByteSettings(option, rule, 3, Set.of("multiplier", "align"));
    List<Option> parts = option.parts();
    NumberField field = settings.field(parts.get(0), parts.get(1));
    long unit = settings.number("align", 1, Long.BYTES, 1);
    ByteExtract step =
        new ByteExtract(
            field,
            (value, factor) -> value * factor + Math.floorMod(-value * factor, unit),
            Operand.of(settings.number("multiplier", 0, LARGEST_MULTIPLIER, 1)),
            false,
            rule.inspection.define(parts.get(2)),
            true);
    rule.inspection.addTest(step, field.relative(), option);
  }

  static void math(Option option, Draft rule) {
    ByteSettings settings =
        new ByteSettings(option, rule, 0, Set.of("bytes", "offset", "oper", "rvalue", "result"));
    NumberField field = settings.field(settings.required("bytes"), settings.required("offset"));
    ByteExtract step =
        new ByteExtract(
            field,
            operation(settings.required("oper")),
            unsigned(settings.required("rvalue"), rule),
            settings.required("oper").value().equals("/"),
            rule.inspection.define(settings.required("result")),
            !rule.dialect.isSnort());
    rule.inspection.addTest(step, field.relative(), option);
  }

  /** A variable, or up to 64 bits written as in C. */
  private static Operand unsigned(Option value, Draft rule) {
    String text = value.value();
    if (text.isEmpty() || !Character.isDigit(text.charAt(0))) {
      return rule.inspection.operand(value, Long.MIN_VALUE, Long.MAX_VALUE);
    }
    boolean hex = text.regionMatches(true, 0, "0x", 0, 2);
    int radix = hex ? 16 : text.startsWith("0") ? 8 : 10;
    try {
      return Operand.of(Long.parseUnsignedLong(hex ? text.substring(2) : text, radix));
    } catch (NumberFormatException e) {
      throw value.bad("'" + text + "' is not a number");
    }
  }

  private static Comparison comparison(Option operator) {
    return switch (operator.value()) {
      case "", "=" -> (a, b) -> a == b;
      case "<" -> (a, b) -> Long.compareUnsigned(a, b) < 0;
      case "<=" -> (a, b) -> Long.compareUnsigned(a, b) <= 0;
      case ">" -> (a, b) -> Long.compareUnsigned(a, b) > 0;
      case ">=" -> (a, b) -> Long.compareUnsigned(a, b) >= 0;
      case "&" -> (a, b) -> (a & b) != 0;
      case "^" -> (a, b) -> (a ^ b) != 0;
      default -> throw operator.bad("there is no operator " + operator.value());
    };
  }

  private static LongBinaryOperator operation(Option operator) {
    return switch (operator.value()) {
      case "+" -> Long::sum;
      case "-" -> (a, b) -> a - b;
      case "*" -> (a, b) -> a * b;
      case "/" -> Long::divideUnsigned;
      case "<<" -> (a, b) -> b < 0 || b >= Long.SIZE ? 0 : a << b;
      case ">>" -> (a, b) -> b < 0 || b >= Long.SIZE ? 0 : a >>> b;
      default -> throw operator.bad("there is no operator " + operator.value());
    };
  }
}
