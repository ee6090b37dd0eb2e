package io.weir.rules.pattern;

import io.weir.rules.family.Findings;
import io.weir.rules.model.Direction;
import io.weir.rules.model.Payload;
import io.weir.rules.pattern.SecretFinder.Secret;
import io.weir.rules.text.Excerpt;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Checks one payload's candidates and raises their alerts, by end and then by rule. A match counts
 * for the record that it ends in, also when only the next record settles it.
 */
final class Reporter {
  /** The start of a match that is still to be worked out. */
  private static final int NOT_YET = Integer.MIN_VALUE;

  private static final Comparator<Found> ORDER =
      Comparator.comparingLong(Found::end).thenComparing(found -> found.rule().id());

  private final Findings findings;
  private final boolean masksSecrets;
  private final SecretFinder secrets;
  private final Describer describer;

  /** A match; {@code start} is an index in the view, -1 if unknown, or {@link #NOT_YET}. */
  private record Found(PatternRule rule, int start, long end) {}

  Reporter(Findings findings, boolean hasSecrets) {
    this.findings = findings;
    this.masksSecrets = hasSecrets && !findings.options().showSecrets();
    this.secrets = new SecretFinder(findings);
    this.describer = new Describer(!findings.options().allMatches());
  }

  /** The stream has not yet advanced past the payload, whose bytes count if it goes that way. */
  void report(
      StreamState stream,
      List<Candidate> candidates,
      Payload payload,
      Direction way,
      boolean last) {
    int length = way == payload.direction() ? payload.length() : 0;
    candidates.addAll(stream.waiting);
    if (candidates.isEmpty()) {
      stream.alerted = length > 0 ? List.of() : stream.alerted;
      return;
    }
    byte[] bytes = stream.tailAnd(payload.data(), payload.offset(), length);
    View view = new View(bytes, stream.position() + length - bytes.length, stream.position());
    Excerpt excerpt = new Excerpt(bytes);
    List<Candidate> waiting = new ArrayList<>();
    List<Found> matches = checkBoundaries(candidates, view, last, waiting);
    checkSecrets(candidates, view, payload, excerpt, matches);
    matches.sort(ORDER);

    Set<String> earlier = new LinkedHashSet<>(stream.alerted);
    Set<String> here = new HashSet<>();
    List<String> maySettleLate = new ArrayList<>();
    for (Found found : matches) {
      PatternRule rule = found.rule();
      if (!findings.options().allMatches()) {
        boolean isHere = found.end() > view.payloadStart();
        if (!(isHere ? here : earlier).add(rule.id())) {
          continue;
        }
        if (isHere && rule.maySettleLate()) {
          maySettleLate.add(rule.id());
        }
      }
      alert(found, view, excerpt, payload, way);
    }
    waiting.removeIf(next -> next.end() > view.payloadStart() && here.contains(next.rule().id()));
    stream.waiting = waiting;
    stream.alerted = length > 0 ? maySettleLate : List.copyOf(earlier);
  }

  private static List<Found> checkBoundaries(
      List<Candidate> candidates, View view, boolean last, List<Candidate> waiting) {
    List<Found> matches = new ArrayList<>();
    for (Candidate candidate : candidates) {
      PatternRule rule = candidate.rule();
      Boundary boundary = rule.boundary();
      int end = view.indexOf(candidate.end());
      if (rule.isPlain()) {
        matches.add(new Found(rule, NOT_YET, candidate.end()));
      } else if (boundary != Boundary.NONE) {
        int start = rule.literal() ? end - rule.expression().length : addressStart(view, end);
        if (!boundary.opens(view.bytes(), start)) {
          continue;
        }
        if (!last && !boundary.isSettled(view.bytes(), end)) {
          waiting.add(candidate);
        } else if (boundary.closes(view.bytes(), end)) {
          matches.add(new Found(rule, rule.literal() ? NOT_YET : start, candidate.end()));
        }
      }
    }
    return matches;
  }

  /** The one regex with a boundary is a range of IPv4 addresses: four numbers, three dots. */
  private static int addressStart(View view, int end) {
    int start = end;
    for (int dots = 0; start > 0; start--) {
      byte previous = view.bytes()[start - 1];
      if (previous == '.' ? ++dots > 3 : (previous < '0' || previous > '9')) {
        break;
      }
    }
    return start;
  }

  private void checkSecrets(
      List<Candidate> candidates,
      View view,
      Payload payload,
      Excerpt excerpt,
      List<Found> matches) {
    Map<String, List<Candidate>> byRule = new LinkedHashMap<>();
    for (Candidate candidate : candidates) {
      if (candidate.rule().secret() != null) {
        byRule.computeIfAbsent(candidate.rule().id(), id -> new ArrayList<>()).add(candidate);
      }
    }
    for (List<Candidate> group : byRule.values()) {
      PatternRule rule = group.get(0).rule();
      int[] ends =
          group.stream()
              .mapToInt(c -> Math.max(0, view.indexOf(c.end())))
              .sorted()
              .distinct()
              .toArray();
      for (Secret secret : secrets.find(rule, view, ends, payload.origin())) {
        matches.add(new Found(rule, secret.start(), view.base() + secret.end()));
        if (masksSecrets) {
          excerpt.hide(secret.hideFrom(), secret.hideTo());
        }
      }
    }
  }

  private void alert(Found found, View view, Excerpt excerpt, Payload payload, Direction way) {
    if (findings.onlyCounts()) {
      findings.countOne();
      return;
    }
    PatternRule rule = found.rule();
    long start;
    if (found.start() == NOT_YET) {
      start = describer.startOf(rule, view, found.end());
    } else {
      start = found.start() < 0 ? -1 : view.base() + found.start();
    }
    // Next to a secret there may be more, and in a stream one that a later record will complete.
    boolean inContext =
        !masksSecrets || (rule.secret() == null && payload.kind() == Payload.Kind.RECORD);
    findings.alert(
        payload,
        way,
        rule.signature(),
        describer.describe(rule, view, excerpt, start, found.end(), inContext));
  }
}
