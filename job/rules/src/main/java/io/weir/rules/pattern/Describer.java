package io.weir.rules.pattern;

import io.weir.engine.Regex;
import io.weir.engine.RegexMatcher;
import io.weir.engine.RegexMatcher.Outcome;
import io.weir.rules.model.Match;
import io.weir.rules.text.Excerpt;
import java.util.HashMap;
import java.util.Map;

/** Works out the start and the text of a match, which scanning does not pay for. */
final class Describer {
  private static final int MOST_MATCHERS = 1 << 10;

  private final Map<PatternRule, RegexMatcher> matchers = new HashMap<>();

  /** A rule alerts at its first end; the text can go on as far as a greedy repeat does. */
  private final boolean showsWholeMatch;

  Describer(boolean showsWholeMatch) {
    this.showsWholeMatch = showsWholeMatch;
  }

  /** The stream offset of a match's leftmost start, or -1 if that is no longer at hand. */
  long startOf(PatternRule rule, View view, long end) {
    if (rule.literal()) {
      return end - rule.expression().length;
    } else if (view.indexOf(end) <= 0) {
      return -1;
    }
    int start = matcher(rule).startOf(view.bytes(), 0, view.indexOf(end), view.bytes().length);
    // A match that reaches the edge of what was kept may well begin before it.
    return start < 0 || (start == 0 && !view.isWhole()) ? -1 : view.base() + start;
  }

  /** The index in the view just past the text to show for a match. */
  private int textEnd(PatternRule rule, View view, int from, int to) {
    if (!showsWholeMatch || from < 0 || rule.literal() || !rule.isPlain()) {
      return to;
    }
    RegexMatcher matcher = matcher(rule);
    boolean found = matcher.find(view.bytes(), 0, from, view.bytes().length) == Outcome.FOUND;
    return found && matcher.start(0) == from ? Math.max(to, matcher.end(0)) : to;
  }

  private RegexMatcher matcher(PatternRule rule) {
    if (matchers.size() > MOST_MATCHERS) {
      matchers.clear();
    }
    return matchers.computeIfAbsent(rule, key -> Regex.compile(key.pattern(0)).newMatcher());
  }

  Match describe(
      PatternRule rule, View view, Excerpt excerpt, long start, long end, boolean inContext) {
    int from = start < 0 ? -1 : view.indexOf(start);
    int to = textEnd(rule, view, from, Math.max(0, view.indexOf(end)));
    String after = inContext ? excerpt.after(to) : "";
    if (from >= 0) {
      return new Match(
          start, end, inContext ? excerpt.before(from) : "", excerpt.text(from, to), after, null);
    }
    byte[] literal = rule.expression();
    String text =
        rule.literal() ? new Excerpt(literal).text(0, literal.length) : "…" + excerpt.text(0, to);
    return new Match(start, end, "", text, after, null);
  }
}
