package io.weir.tests.bench;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;

/** A library that holds one regex at a time: each rule is compiled once, and its matcher reused. */
final class RegexPeer implements Peer {
  private final List<@Nullable Predicate<String>> matchers = new ArrayList<>();
  private final BitSet comparable = new BitSet();

  private RegexPeer(
      List<RuleLine> rules,
      Function<RuleLine, @Nullable Predicate<String>> compile,
      Predicate<RuleLine> same) {
    for (RuleLine rule : rules) {
      comparable.set(matchers.size(), same.test(rule));
      matchers.add(compile.apply(rule));
    }
  }

  /** To the JDK's {@code \b}, letters beyond ASCII are part of a word. */
  static Peer jdk(List<RuleLine> rules) {
    return new RegexPeer(rules, RegexPeer::jdkMatcher, rule -> !holds(rule, "\\\\[bB]"));
  }

  /** RE2's {@code $} takes no last line break, its {@code \s} has no VT, and it folds Latin-1. */
  static Peer re2j(List<RuleLine> rules) {
    return new RegexPeer(
        rules,
        RegexPeer::re2jMatcher,
        rule ->
            (rule.has('m') || !holds(rule, "\\$"))
                && !holds(rule, "\\\\[sS]")
                && !((rule.has('i') || holds(rule, "\\(\\?i")) && holds(rule, "\\\\x[b-fB-F]")));
  }

  private static boolean holds(RuleLine rule, String syntax) {
    return java.util.regex.Pattern.compile(syntax).matcher(rule.regex()).find();
  }

  /** The JDK spells {@code [:alnum:]} as {@code \p{Alnum}}. */
  private static String withJdkClasses(String regex) {
    return java.util.regex.Pattern.compile("\\[:([a-z])([a-z]+):]")
        .matcher(regex)
        .replaceAll(
            name ->
                "\\\\p{"
                    + name.group(1).toUpperCase(Locale.ROOT)
                    + name.group(2).replace("digit", "Digit")
                    + "}");
  }

  private static @Nullable Predicate<String> jdkMatcher(RuleLine rule) {
    try {
      Matcher matcher =
          java.util.regex.Pattern.compile("(?d" + rule.flags() + ")" + withJdkClasses(rule.regex()))
              .matcher("");
      return record -> matcher.reset(record).find();
    } catch (java.util.regex.PatternSyntaxException e) {
      return null;
    }
  }

  private static @Nullable Predicate<String> re2jMatcher(RuleLine rule) {
    try {
      String flags = rule.flags().isEmpty() ? "" : "(?" + rule.flags() + ")";
      com.google.re2j.Matcher matcher =
          com.google.re2j.Pattern.compile(flags + rule.regex()).matcher("");
      return record -> matcher.reset(record).find();
    } catch (com.google.re2j.PatternSyntaxException e) {
      return null;
    }
  }

  @Override
  public void find(String record, IntConsumer rules) {
    for (int rule = 0; rule < matchers.size(); rule++) {
      Predicate<String> matcher = matchers.get(rule);
      if (matcher != null && matcher.test(record)) {
        rules.accept(rule);
      }
    }
  }

  @Override
  public boolean has(int rule) {
    return matchers.get(rule) != null;
  }

  @Override
  public boolean agreesOn(int rule) {
    return has(rule) && comparable.get(rule);
  }
}
