package io.weir.rules;

import io.weir.engine.CompileOptions;
import io.weir.rules.family.Lineup;
import io.weir.rules.family.Rule;
import io.weir.rules.family.RuleFamily;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * The rules in force, compiled: segments, less the rules that are masked in them. Immutable, and
 * shared between threads. It travels as a small {@link #manifest} and the segments that it names.
 */
public final class RuleSet {
  /** No rules, at version 0. */
  public static final RuleSet EMPTY = new RuleSet(0, 0, List.of());

  private final long version;
  private final long sequence;
  private final List<Member> members;

  RuleSet(long version, long sequence, List<Member> members) {
    this.version = version;
    this.sequence = sequence;
    this.members = List.copyOf(members);
  }

  /**
   * Compiles rules with distinct ids, as version 1. {@link RuleBook} makes later versions. Throws
   * the engine's {@code LayoutException} if they do not fit the options' budget or layout.
   */
  public static RuleSet compile(List<Rule> rules, CompileOptions options) {
    return new RuleSet(1, 1, compile(rules, 1, options, 0));
  }

  /**
   * One new segment for each family among the rules; {@code taken} bytes of the budget are spent.
   */
  static List<Member> compile(List<Rule> rules, long sequence, CompileOptions options, long taken) {
    List<List<Rule>> lists =
        Families.ALL.stream()
            .map(family -> rules.stream().filter(rule -> rule.family().equals(family)).toList())
            .filter(own -> !own.isEmpty())
            .toList();
    return Segment.compile(lists, options, taken).stream()
        .map(segment -> new Member(segment, sequence, sequence, new BitSet(), 0))
        .toList();
  }

  /** Puts a rule set together from its manifest and its segments, which are asked for by id. */
  public static RuleSet of(byte[] manifest, LongFunction<? extends @Nullable Segment> segments) {
    return StoredForm.MANIFEST.read(
        manifest,
        in -> new RuleSet(in.number(), in.number(), in.list(each -> Member.read(each, segments))));
  }

  /** Everything but the segments themselves. */
  public byte[] manifest() {
    return StoredForm.MANIFEST.write(
        out -> {
          out.number(version);
          out.number(sequence);
          out.list(members, Member::writeTo);
        });
  }

  /** Reads what {@link #toBytes} wrote, or throws {@link IllegalArgumentException}. */
  public static RuleSet fromBytes(byte[] bytes) {
    return StoredForm.RULE_SET.read(
        bytes,
        in -> {
          Map<Long, Segment> segments = new HashMap<>();
          for (Segment segment : in.list(each -> Segment.fromBytes(each.bytes()))) {
            segments.put(segment.id(), segment);
          }
          return of(in.bytes(), segments::get);
        });
  }

  /** The segments and the manifest in one piece. */
  public byte[] toBytes() {
    return StoredForm.RULE_SET.write(
        out -> {
          out.list(segments(), (segment, to) -> to.bytes(segment.toBytes()));
          out.bytes(manifest());
        });
  }

  /** The version that alerts name. */
  public long version() {
    return version;
  }

  /** Grows with each update, and with each merge, which keeps the version. */
  public long sequence() {
    return sequence;
  }

  public int ruleCount() {
    return current().stream().mapToInt(Member::liveRules).sum();
  }

  /** The size of the tables that a new flow is scanned with. */
  public long automatonBytes() {
    return current().stream().mapToLong(each -> each.segment().compiled().automatonBytes()).sum();
  }

  /** Every segment that the manifest names, also those kept only for open flows. */
  public List<Segment> segments() {
    return members.stream().map(Member::segment).toList();
  }

  boolean isPlannedFor(CompileOptions options) {
    return current().stream().allMatch(member -> member.segment().isPlannedFor(options));
  }

  List<Member> members() {
    return members;
  }

  /** The segments that are not retired; those of one family are in the order of their updates. */
  List<Member> current() {
    return members.stream().filter(member -> !member.isRetired()).toList();
  }

  Lineup lineup(RuleFamily family) {
    return new Lineup(
        sequence,
        members.stream().filter(each -> each.family().equals(family)).map(Member::slot).toList());
  }
}
