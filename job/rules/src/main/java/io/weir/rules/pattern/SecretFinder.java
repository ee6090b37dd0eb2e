package io.weir.rules.pattern;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.weir.engine.Pattern;
import io.weir.engine.Regex;
import io.weir.engine.RegexMatcher;
import io.weir.engine.RegexMatcher.Outcome;
import io.weir.rules.family.Findings;
import io.weir.rules.model.AlertSink;
import io.weir.rules.model.Origin;
import io.weir.rules.pattern.SecretCheck.Allowlist;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** Turns the engine's matches of a secret rule into the secrets that gitleaks would report. */
final class SecretFinder {
  private static final String ALLOW_COMMENT = "gitleaks:allow";

  /** A group further than this from the match's end is only a part of the secret. */
  private static final int LONGEST_DELIMITER = 4;

  /** How far to each side of a match its line is followed. */
  private static final int LINE_REACH = 4096;

  /** Text up to this long, or with more ends than this, is searched from its first byte. */
  private static final int SEARCHED_WHOLE = 2048;

  private static final int MOST_STARTS = 1 << 16;

  private final Map<String, RegexMatcher> matchers = new HashMap<>();
  private final Findings findings;

  /** The match {@code [start, end)}, of which {@code [hideFrom, hideTo)} must not be shown. */
  record Secret(int start, int end, int hideFrom, int hideTo) {}

  SecretFinder(Findings findings) {
    this.findings = findings;
  }

  /**
   * The secrets of one rule. A match that cannot be checked, because it began before the text or
   * takes too long, is reported all the same, with a start of -1.
   *
   * @param ends where the engine's matches end in the text, ascending
   */
  List<Secret> find(PatternRule rule, View view, int[] ends, Origin origin) {
    SecretCheck check = Objects.requireNonNull(rule.secret());
    byte[] text = view.bytes();
    List<Secret> secrets = new ArrayList<>();
    String file = origin.file() != null ? origin.file() : origin.input();
    byte[] path = file == null ? new byte[0] : file.replace('\\', '/').getBytes(UTF_8);
    if (!check.path().isEmpty() && !matches(check.path(), path)) {
      return secrets;
    }
    RegexMatcher matcher = matcher(new String(rule.expression(), UTF_8));
    int lastEnd = ends[ends.length - 1];
    if (!view.isWhole() && matcher.startOf(text, 0, ends[0], text.length) < 0) {
      secrets.add(new Secret(-1, ends[0], 0, lastEnd));
    }
    if (!check.keywords().isEmpty() && !containsAny(text, check.keywords())) {
      return secrets;
    }
    int[] earliest = earliestStarts(matcher, text, ends);
    for (int from = 0; from < lastEnd; ) {
      from = Math.max(from, earliest[lastAtOrBefore(ends, from) + 1]);
      Outcome outcome = matcher.find(text, 0, from, text.length);
      if (outcome == Outcome.BUDGET_SPENT) {
        findings.limit(AlertSink.STEP_BUDGET, rule.id());
        secrets.add(new Secret(-1, lastEnd, from, lastEnd));
      }
      if (outcome != Outcome.FOUND) {
        break;
      }
      int start = matcher.start(0);
      int end = matcher.end(0);
      int group = secretGroup(check, matcher);
      Secret found = new Secret(start, end, matcher.start(group), matcher.end(group));
      // The text may end in mid-stream, where "$" holds for the matcher but not for the engine.
      int confirmed = lastAtOrBefore(ends, end);
      if (confirmed >= 0 && ends[confirmed] > start && isSecret(check, text, found, path)) {
        secrets.add(
            end - found.hideTo() > LONGEST_DELIMITER
                ? new Secret(start, ends[confirmed], start, end)
                : new Secret(start, ends[confirmed], found.hideFrom(), found.hideTo()));
      }
      from = Math.max(end, from + 1);
    }
    return secrets;
  }

  /**
   * For each end, the first start of a match with that end or a later one: where to search from.
   */
  private static int[] earliestStarts(RegexMatcher matcher, byte[] text, int[] ends) {
    int[] earliest = new int[ends.length];
    if (text.length > SEARCHED_WHOLE && ends.length <= MOST_STARTS) {
      int start = text.length;
      for (int i = ends.length - 1; i >= 0 && start > 0; i--) {
        start = Math.min(start, Math.max(0, matcher.startOf(text, 0, ends[i], text.length)));
        earliest[i] = start;
      }
    }
    return earliest;
  }

  private static int lastAtOrBefore(int[] ends, int place) {
    int at = Arrays.binarySearch(ends, place);
    return at >= 0 ? at : -at - 2;
  }

  private static int secretGroup(SecretCheck check, RegexMatcher matcher) {
    int first = Math.max(check.group(), 1);
    int last = check.group() > 0 ? check.group() : matcher.groupCount();
    for (int group = first; group <= last; group++) {
      if (matcher.end(group) > matcher.start(group)) {
        return group;
      }
    }
    return 0;
  }

  private boolean isSecret(SecretCheck check, byte[] text, Secret found, byte[] path) {
    byte[] secret = Arrays.copyOfRange(text, found.hideFrom(), found.hideTo());
    if (check.entropy() > 0 && entropy(secret) <= check.entropy()) {
      return false;
    }
    byte[] line = lineAround(text, found);
    if (containsAny(line, List.of(ALLOW_COMMENT))) {
      return false;
    }
    for (Allowlist allowlist : check.allowlists()) {
      byte[] target =
          switch (allowlist.target()) {
            case SECRET -> secret;
            case MATCH -> Arrays.copyOfRange(text, found.start(), found.end());
            case LINE -> line;
          };
      if (allows(allowlist, target, secret, path)) {
        return false;
      }
    }
    return true;
  }

  private boolean allows(Allowlist list, byte[] target, byte[] secret, byte[] path) {
    List<Boolean> criteria = new ArrayList<>();
    if (!list.regexes().isEmpty()) {
      criteria.add(list.regexes().stream().anyMatch(regex -> matches(regex, target)));
    }
    if (!list.paths().isEmpty()) {
      criteria.add(list.paths().stream().anyMatch(regex -> matches(regex, path)));
    }
    if (!list.stopwords().isEmpty()) {
      criteria.add(containsAny(secret, list.stopwords()));
    }
    return criteria.contains(true) && !(list.needsAll() && criteria.contains(false));
  }

  private static byte[] lineAround(byte[] text, Secret found) {
    int from = found.start();
    while (from > Math.max(0, found.start() - LINE_REACH) && text[from - 1] != '\n') {
      from--;
    }
    int to = found.hideTo();
    while (to < Math.min(text.length, found.end() + LINE_REACH) && text[to] != '\n') {
      to++;
    }
    return Arrays.copyOfRange(text, from, to);
  }

  private static boolean containsAny(byte[] text, List<String> lowerCaseWords) {
    String lowerCase = new String(text, UTF_8).toLowerCase(Locale.ROOT);
    return lowerCaseWords.stream().anyMatch(lowerCase::contains);
  }

  /** Shannon entropy, in bits a byte. */
  private static double entropy(byte[] bytes) {
    int[] counts = new int[256];
    for (byte next : bytes) {
      counts[next & 0xff]++;
    }
    double bits = 0;
    for (int count : counts) {
      double share = (double) count / bytes.length;
      bits -= count == 0 ? 0 : share * (Math.log(share) / Math.log(2));
    }
    return bits;
  }

  private boolean matches(String regex, byte[] text) {
    return matcher(regex).find(text, 0, 0, text.length) == Outcome.FOUND;
  }

  private RegexMatcher matcher(String regex) {
    return matchers.computeIfAbsent(
        regex,
        text -> Regex.compile(Pattern.regex(0, text, SecretCheck.flagsFor(text))).newMatcher());
  }
}
