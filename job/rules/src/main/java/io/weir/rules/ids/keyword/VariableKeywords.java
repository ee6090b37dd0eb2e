package io.weir.rules.ids.keyword;

import io.weir.rules.ids.rule.Facts;
import io.weir.rules.ids.rule.FlowVariables;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongPredicate;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;

/** The keywords by which rules leave marks for each other. */
final class VariableKeywords {
  private static final long LARGEST_COUNT = 0xffffffffL;

  private VariableKeywords() {}

  static void flowbits(Option option, Draft rule) {
    List<Option> parts = option.parts();
    String command = parts.get(0).value();
    if (command.equals("noalert") && parts.size() == 1) {
      rule.silent = true;
      return;
    } else if (!List.of("set", "unset", "toggle", "isset", "isnotset").contains(command)) {
      throw option.unsupported("'" + command + "'");
    } else if (parts.size() < 2) {
      throw option.bad(command + " needs a name");
    } else if (parts.size() > 2 && !command.equals("set")) {
      // The group that Snort lets a set name matters only to the commands that are refused here.
      throw option.unsupported("a group of bits");
    }
    String text = parts.get(1).value();
    boolean any = text.contains("|");
    List<String> names = new ArrayList<>();
    for (String name : text.split(any ? "\\|" : "&", -1)) {
      names.add(nameOf(option.with(name)));
    }
    if (command.startsWith("is")) {
      boolean wanted = command.equals("isset");
      rule.bits.reads = true;
      rule.testsAbsence |= !wanted;
      rule.conditions.add(0, facts -> holds(facts.bits(), names, wanted, any));
    } else if (any) {
      throw option.bad("only isset and isnotset take alternatives");
    } else {
      rule.bits.writes = true;
      names.forEach(name -> rule.effects.add(facts -> change(facts.bits(), name, command)));
    }
  }

  static void flowint(Option option, Draft rule) {
    List<Option> parts = option.parts();
    String name = nameOf(parts.get(0));
    String operator = parts.size() > 1 ? parts.get(1).value() : "";
    if (parts.size() == 2 && List.of("isset", "notset", "isnotset").contains(operator)) {
      boolean wanted = operator.equals("isset");
      test(rule, facts -> facts.counters().isSet(name) == wanted);
      return;
    } else if (parts.size() != 3) {
      throw option.bad("takes a name, an operator and a value, as in tries,+,1");
    }
    ToLongFunction<Facts> operand = operand(parts.get(2));
    if (List.of("=", "+", "-").contains(operator)) {
      rule.counters.writes = true;
      rule.effects.add(
          facts -> {
            long old = operator.equals("=") ? 0 : Math.max(0, facts.counters().get(name));
            long value = operand.applyAsLong(facts);
            long sum = operator.equals("-") ? old - value : old + value;
            facts.counters().set(name, sum & LARGEST_COUNT);
          });
    } else {
      LongPredicate sign = Comparisons.of(parts.get(1), 0);
      test(
          rule,
          facts ->
              facts.counters().isSet(name)
                  && sign.test(facts.counters().get(name) - operand.applyAsLong(facts)));
    }
  }

  /**
   * Bits of a host outlive its flows, and Weir keeps none. A rule that tests one is refused, so
   * setting one has no effect that a rule could see.
   */
  static void hostBits(Option option, Draft rule) {
    String command = option.parts().get(0).value();
    if (command.equals("noalert")) {
      rule.silent = true;
    } else if (!List.of("set", "unset", "toggle").contains(command)) {
      throw option.unsupported("testing a bit across flows");
    }
  }

  private static void test(Draft rule, Predicate<Facts> condition) {
    rule.counters.reads = true;
    rule.testsAbsence = true;
    rule.conditions.add(condition);
  }

  private static ToLongFunction<Facts> operand(Option value) {
    String name = nameOf(value);
    if (Character.isDigit(name.charAt(0))) {
      long number = value.number(0, LARGEST_COUNT);
      return facts -> number;
    }
    return facts -> Math.max(0, facts.counters().get(name));
  }

  private static String nameOf(Option name) {
    if (name.value().isEmpty()) {
      throw name.bad("a name is empty");
    }
    return name.value();
  }

  private static boolean holds(FlowVariables bits, List<String> names, boolean set, boolean any) {
    for (String name : names) {
      if ((bits.isSet(name) == set) == any) {
        return any;
      }
    }
    return !any;
  }

  private static void change(FlowVariables bits, String name, String command) {
    boolean set = command.equals("toggle") ? !bits.isSet(name) : command.equals("set");
    bits.set(name, set ? 1 : FlowVariables.UNSET);
  }
}
