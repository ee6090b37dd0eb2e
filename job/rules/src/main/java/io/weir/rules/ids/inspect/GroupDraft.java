package io.weir.rules.ids.inspect;

import io.weir.engine.CompileOptions;
import io.weir.engine.Pattern;
import io.weir.engine.PatternSet;
import io.weir.rules.ids.rule.Buffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A group as its rules are gathered. Rules with the same pattern share it. */
final class GroupDraft {
  private final GroupKey key;
  private final Map<Pattern, List<Integer>> rulesByPattern = new LinkedHashMap<>();
  private final List<Integer> unfiltered = new ArrayList<>();
  private final Set<Buffer> needs = EnumSet.noneOf(Buffer.class);

  private GroupDraft(GroupKey key) {
    this.key = key;
  }

  /** The groups of a segment's rules, in a fixed order. */
  static Collection<GroupDraft> allOf(List<Filing> rules) {
    Map<GroupKey, GroupDraft> groups = new LinkedHashMap<>();
    for (int rule = 0; rule < rules.size(); rule++) {
      for (Filing.Entry entry : rules.get(rule).entries) {
        GroupDraft group = groups.computeIfAbsent(entry.key(), GroupDraft::new);
        group.needs.addAll(entry.needs());
        Pattern pattern = entry.pattern();
        (pattern == null
                ? group.unfiltered
                : group.rulesByPattern.computeIfAbsent(pattern, any -> new ArrayList<>(1)))
            .add(rule);
      }
    }
    return groups.values();
  }

  GroupKey key() {
    return key;
  }

  /** Each with its index as its id. */
  List<Pattern> patterns() {
    List<Pattern> patterns = new ArrayList<>(rulesByPattern.size());
    for (Pattern each : rulesByPattern.keySet()) {
      patterns.add(Pattern.literal(patterns.size(), each.expression(), !each.flags().isEmpty()));
    }
    return patterns;
  }

  Group compile(CompileOptions options) {
    int[] starts = new int[rulesByPattern.size() + 1];
    int pattern = 0;
    for (List<Integer> rules : rulesByPattern.values()) {
      starts[pattern + 1] = starts[pattern] + rules.size();
      pattern++;
    }
    return new Group(
        key,
        rulesByPattern.isEmpty() ? null : PatternSet.compile(patterns(), options),
        starts,
        rulesByPattern.values().stream().flatMap(List::stream).mapToInt(rule -> rule).toArray(),
        unfiltered.stream().mapToInt(rule -> rule).toArray(),
        List.copyOf(needs));
  }
}
