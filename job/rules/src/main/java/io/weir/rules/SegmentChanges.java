package io.weir.rules;

import io.weir.engine.CompileOptions;
import io.weir.engine.LayoutException;
import io.weir.rules.family.Rule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * From one rule set to the next. An update masks what is gone and compiles only what is new; a
 * merge replaces the youngest segments by one, and retires them.
 */
final class SegmentChanges {
  /** Every segment is one more pass over the input, so few are left unmerged. */
  private static final int MOST_UNMERGED = 3;

  /** A segment joins a merge unless it has this many times the rules of the younger ones. */
  private static final int SIZE_RATIO = 4;

  /** Retired segments are dropped, oldest first, beyond either of these; never the last merge's. */
  static final int MOST_RETIRED = 256;

  private static final long MOST_RETIRED_BYTES = 64L << 20;

  private SegmentChanges() {}

  /** The set that has just these rules; {@code fingerprints} are theirs, in the same order. */
  static RuleSet update(
      RuleSet from, long version, List<Rule> rules, long[] fingerprints, CompileOptions options) {
    long[] wanted = fingerprints.clone();
    Arrays.sort(wanted);
    BitSet present = new BitSet(wanted.length);
    List<Member> members = new ArrayList<>();
    for (Member member : from.members()) {
      BitSet masked = (BitSet) member.masked().clone();
      long[] own = member.segment().fingerprints();
      for (int i = masked.nextClearBit(0); i < own.length; i = masked.nextClearBit(i + 1)) {
        int at = Arrays.binarySearch(wanted, own[i]);
        if (at < 0) {
          masked.set(i);
        } else {
          present.set(at);
        }
      }
      if (masked.cardinality() < own.length) {
        members.add(
            new Member(
                member.segment(), member.first(), member.last(), masked, member.retiredAt()));
      }
    }
    List<Rule> fresh = new ArrayList<>();
    for (int i = 0; i < fingerprints.length; i++) {
      if (!present.get(Arrays.binarySearch(wanted, fingerprints[i]))) {
        fresh.add(rules.get(i));
      }
    }
    long taken = automatonBytes(members);
    try {
      members.addAll(RuleSet.compile(fresh, from.sequence() + 1, options, taken));
    } catch (LayoutException fault) {
      if (taken == 0 || fault.leastBytes().isEmpty()) {
        throw fault;
      }
      CompileOptions unbounded = options.withMemoryBudget(Long.MAX_VALUE);
      members.addAll(RuleSet.compile(fresh, from.sequence() + 1, unbounded, 0));
    }
    return new RuleSet(version, from.sequence() + 1, members);
  }

  /**
   * The same rules planned anew as a whole if some segment was made for other options, as after an
   * update that the rest of the budget had no room for; else {@code from} itself.
   */
  static RuleSet fit(RuleSet from, CompileOptions options) {
    return from.isPlannedFor(options) ? from : merge(from, options, current -> current);
  }

  private static long automatonBytes(List<Member> members) {
    return members.stream()
        .filter(member -> !member.isRetired())
        .mapToLong(member -> member.segment().compiled().automatonBytes())
        .sum();
  }

  /** The same rules in fewer or smaller segments, or {@code from} itself if no merge is due. */
  static RuleSet merge(RuleSet from, CompileOptions options) {
    return merge(from, options, SegmentChanges::dueForMerge);
  }

  private static RuleSet merge(
      RuleSet from, CompileOptions options, UnaryOperator<List<Member>> choice) {
    long sequence = from.sequence() + 1;
    List<Member> members = new ArrayList<>(from.members());
    List<List<Member>> merges =
        Families.ALL.stream()
            .map(family -> from.current().stream().filter(m -> m.family().equals(family)).toList())
            .map(choice)
            .filter(due -> !due.isEmpty())
            .toList();
    if (merges.isEmpty()) {
      return from;
    }
    List<List<Rule>> lists = new ArrayList<>();
    for (List<Member> due : merges) {
      List<Rule> rules = new ArrayList<>();
      for (Member old : due) {
        for (int i = 0; i < old.segment().rules().size(); i++) {
          if (!old.masked().get(i)) {
            rules.add(old.segment().rules().get(i));
          }
        }
        members.set(
            members.indexOf(old),
            new Member(old.segment(), old.first(), old.last(), old.masked(), sequence));
      }
      lists.add(rules);
    }
    List<Segment> merged = Segment.compile(lists, options, automatonBytes(members));
    for (int i = 0; i < merges.size(); i++) {
      List<Member> due = merges.get(i);
      long last = due.get(due.size() - 1).last();
      members.add(new Member(merged.get(i), due.get(0).first(), last, new BitSet(), 0));
    }
    dropOldestRetired(members, sequence);
    return new RuleSet(from.version(), sequence, members);
  }

  /** The youngest segments, as far back as a merge should reach; none if it is not yet due. */
  private static List<Member> dueForMerge(List<Member> current) {
    for (int i = 0; i < current.size(); i++) {
      if (current.get(i).masked().cardinality() > current.get(i).liveRules()) {
        return current.subList(i, current.size());
      }
    }
    if (current.size() <= MOST_UNMERGED) {
      return List.of();
    }
    int first = current.size() - 2;
    long rules = (long) current.get(first).liveRules() + current.get(first + 1).liveRules();
    while (first > 0 && current.get(first - 1).liveRules() < SIZE_RATIO * rules) {
      rules += current.get(--first).liveRules();
    }
    return current.subList(first, current.size());
  }

  /** The segments of one merge go together, so that a flow can always be given every rule. */
  private static void dropOldestRetired(List<Member> members, long latest) {
    while (true) {
      List<Member> retired = members.stream().filter(Member::isRetired).toList();
      long bytes = retired.stream().mapToLong(member -> member.segment().sizeInBytes()).sum();
      long oldest =
          retired.stream().map(Member::retiredAt).min(Comparator.naturalOrder()).orElse(latest);
      if (oldest == latest || (retired.size() <= MOST_RETIRED && bytes <= MOST_RETIRED_BYTES)) {
        return;
      }
      members.removeIf(member -> member.retiredAt() == oldest);
    }
  }
}
