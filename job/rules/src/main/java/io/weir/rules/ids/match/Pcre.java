package io.weir.rules.ids.match;

import io.weir.engine.Pattern;
import io.weir.engine.Regex;
import io.weir.engine.RegexMatcher;
import io.weir.engine.RegexMatcher.Outcome;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The {@code pcre} keyword. The regex is compiled when it is first needed. */
public final class Pcre implements Step {
  /** What can make a regex fail once more bytes follow. */
  private static final List<String> SEES_THE_END =
      List.of("$", "\\z", "\\Z", "\\b", "\\B", "(?!", "(?>", "(?(", "++", "*+", "?+", "}+");

  private final Pattern pattern;
  private final boolean negated;
  private final boolean relative;
  private final boolean startsAnchored;
  private final Verdict failure;
  private volatile @Nullable Regex regex;

  /**
   * A regex that must, or must not, be found.
   *
   * @param relative whether the subject begins at the previous match's end
   * @param afterVariable as in {@link Content}
   */
  public Pcre(Pattern pattern, boolean negated, boolean relative, boolean afterVariable) {
    String text = new String(pattern.expression(), StandardCharsets.ISO_8859_1);
    this.failure = relative || afterVariable ? Verdict.RETRY : Verdict.STOP;
    this.startsAnchored = text.startsWith("^") || text.startsWith("\\A");
    this.pattern = pattern;
    this.negated = negated;
    this.relative = relative;
  }

  /** Throws the engine's {@code PatternException} for a regex that it cannot take. */
  public Regex regex() {
    Regex compiled = regex;
    if (compiled == null) {
      compiled = Regex.compile(pattern);
      regex = compiled;
    }
    return compiled;
  }

  @Override
  public Verdict match(Walk walk, int next, int cursor) {
    RegexMatcher matcher = walk.matcherOf(this);
    int begin = relative ? cursor : walk.begin;
    for (int from = begin; from <= walk.end; ) {
      Outcome outcome = matcher.find(walk.data, begin, from, walk.end);
      walk.charge(matcher.steps());
      if (outcome == Outcome.BUDGET_SPENT) {
        return walk.giveUp();
      } else if (outcome == Outcome.NOT_FOUND) {
        walk.charge(startsAnchored ? 0 : walk.end - from);
        return negated ? walk.from(next, cursor) : failure;
      }
      walk.charge(matcher.end(0) - from);
      if (negated) {
        return failure;
      }
      int start = matcher.start(0);
      int end = matcher.end(0);
      Verdict verdict = walk.from(next, end);
      if (verdict == Verdict.MATCH) {
        return walk.matched(start, end);
      } else if (verdict == Verdict.STOP) {
        return verdict;
      }
      from = Math.max(from, start) + 1;
    }
    return failure;
  }

  @Override
  public boolean survivesGrowth() {
    String text = new String(pattern.expression(), StandardCharsets.ISO_8859_1);
    return !negated && SEES_THE_END.stream().noneMatch(text::contains);
  }

  @Override
  public boolean isAnchored() {
    return !relative && startsAnchored;
  }
}
