package io.weir.rules;

import io.weir.rules.LoadedRules.FileSummary;
import io.weir.rules.family.Rule;
import io.weir.rules.model.RuleProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Gathers the rules of parsed files. Of rules with one id, the first is taken. */
final class Selection {
  private final List<Rule> rules = new ArrayList<>();
  private final List<RuleProblem> problems = new ArrayList<>();
  private final List<RuleProblem> notes = new ArrayList<>();
  private final List<FileSummary> files = new ArrayList<>();
  private final Map<String, Place> places = new HashMap<>();
  private final boolean withFingerprints;
  private long[] fingerprints = new long[0];

  /** Rule {@code index} of a file, which is or would be rule {@code selected} of the selection. */
  private record Place(ParsedFile file, int index, String pack, int selected) {}

  Selection(boolean withFingerprints) {
    this.withFingerprints = withFingerprints;
  }

  /** Adds a file of the named pack, or of none, and returns its problems. */
  List<RuleProblem> add(ParsedFile parsed, String pack) {
    List<RuleProblem> found = new ArrayList<>(parsed.problems);
    int before = rules.size();
    long[] own = withFingerprints ? parsed.fingerprints() : new long[0];
    fingerprints = Arrays.copyOf(fingerprints, withFingerprints ? before + own.length : 0);
    for (int i = 0; i < parsed.rules.size(); i++) {
      Rule rule = parsed.rules.get(i);
      Place place = new Place(parsed, i, pack, rules.size());
      Place first = places.putIfAbsent(rule.id(), place);
      if (first == null) {
        rules.add(rule);
      } else if (!rule.mayRepeat() || !first.file.rules.get(first.index).mayRepeat()) {
        found.add(duplicate(rule, place, first));
        continue;
      } else if (pack.compareTo(first.pack) < 0) {
        // By name and not by order, or pushing a pack again would change such a rule.
        place = new Place(parsed, i, pack, first.selected);
        places.put(rule.id(), place);
        rules.set(place.selected, rule);
      } else {
        continue;
      }
      if (withFingerprints) {
        fingerprints[place.selected] = own[i];
      }
    }
    found.sort(Comparator.comparingInt(RuleProblem::line));
    problems.addAll(found);
    notes.addAll(parsed.notes);
    files.add(
        new FileSummary(parsed.file.name(), parsed.format(), rules.size() - before, found.size()));
    return found;
  }

  private static RuleProblem duplicate(Rule rule, Place again, Place first) {
    String place = first.file.file.name() + ":" + first.file.lineOf(first.index);
    String pack = first.pack.equals(again.pack) ? "" : " in pack " + first.pack;
    return new RuleProblem(
        again.file.file.name(),
        again.file.lineOf(again.index),
        0,
        "duplicate id",
        "duplicate id " + rule.id() + ", first used at " + place + pack);
  }

  boolean has(String id) {
    return places.containsKey(id);
  }

  /** Takes out the rules with these ids; the selection must have fingerprints. */
  void leaveOut(Set<String> ids) {
    int kept = 0;
    for (int i = 0; i < rules.size(); i++) {
      if (!ids.contains(rules.get(i).id())) {
        fingerprints[kept] = fingerprints[i];
        rules.set(kept++, rules.get(i));
      }
    }
    rules.subList(kept, rules.size()).clear();
  }

  long[] fingerprints() {
    return Arrays.copyOf(fingerprints, rules.size());
  }

  LoadedRules loaded() {
    return new LoadedRules(rules, problems, notes, files);
  }
}
