package io.weir.rules.ids.keyword;

import io.weir.rules.ids.match.NumberField;
import io.weir.rules.ids.match.Operand;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The named settings of a {@code byte_} keyword, such as {@code little} or {@code align 4}. */
final class ByteSettings {
  private static final Set<String> COMMON =
      Set.of("relative", "big", "little", "endian", "string", "hex", "dec", "oct", "bitmask");
  private static final Map<String, Integer> RADIXES = Map.of("hex", 16, "dec", 10, "oct", 8);

  /** A 64-bit number in octal, with a leading zero. */
  private static final int LONGEST_TEXT = 23;

  private final Option option;
  private final Draft rule;
  private final Map<String, Option> values = new HashMap<>();

  /** Reads the parts of an option from an index on; {@code own} are those of this keyword alone. */
  ByteSettings(Option option, Draft rule, int from, Set<String> own) {
    this.option = option;
    this.rule = rule;
    List<Option> parts = option.parts();
    if (parts.size() < from) {
      throw option.bad("needs at least " + from + " values");
    }
    for (Option part : parts.subList(from, parts.size())) {
      String name = part.firstWord();
      if (name.equals("dce") || part.rest().value().equals("dce")) {
        throw option.unsupported("the byte order dce");
      } else if (!COMMON.contains(name) && !own.contains(name) && !name.isEmpty()) {
        throw option.bad("there is no setting " + part.value());
      }
      values.put(name, part.rest());
      if (name.equals("endian") || name.equals("string")) {
        values.put(part.rest().value(), part.rest());
      }
    }
  }

  boolean has(String name) {
    return values.containsKey(name);
  }

  Option required(String name) {
    Option value = values.get(name);
    if (value == null) {
      throw option.bad("needs the setting " + name);
    }
    return value;
  }

  long number(String name, long least, long most, long otherwise) {
    return has(name) ? required(name).number(least, most) : otherwise;
  }

  Operand offset(Option value) {
    return rule.inspection.operand(value, -Integer.MAX_VALUE, Integer.MAX_VALUE);
  }

  NumberField field(Option size, Option offset) {
    int radix = NumberField.BINARY;
    if (has("string")) {
      radix = rule.dialect.isSnort() ? 10 : 0;
      for (Map.Entry<String, Integer> named : RADIXES.entrySet()) {
        radix = has(named.getKey()) ? named.getValue() : radix;
      }
    }
    return new NumberField(
        rule.inspection.operand(size, 0, has("string") ? LONGEST_TEXT : Long.BYTES),
        offset(offset),
        has("relative"),
        has("little"),
        radix,
        number("bitmask", 1, Long.MAX_VALUE, -1));
  }
}
