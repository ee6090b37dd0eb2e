package io.weir.rules.ids.inspect;

import io.weir.engine.CompileOptions;
import io.weir.engine.codec.Input;
import io.weir.engine.codec.Output;
import io.weir.rules.family.Budget;
import io.weir.rules.family.CompiledRules;
import io.weir.rules.family.PatternSource;
import io.weir.rules.family.RuleTable;
import io.weir.rules.ids.rule.Header;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The compiled form of a segment's rules: enough to pick and order the candidates. Opening it
 * parses no rule; each is parsed the first time that it is a candidate.
 */
public final class RuleIndex implements CompiledRules {
  private final List<Header> headers;

  /** By rule: the index of its header, and its place in the order of decision. */
  private final int[] headerOf;

  private final long[] order;
  private final List<Group> groups;
  private final AtomicReferenceArray<ReadyRule> ready;
  private final Map<GroupKey, HeaderIndex> byHeader = new ConcurrentHashMap<>();

  private RuleIndex(List<Header> headers, int[] headerOf, long[] order, List<Group> groups) {
    this.headers = headers;
    this.headerOf = headerOf;
    this.order = order;
    this.groups = groups;
    this.ready = new AtomicReferenceArray<>(order.length);
  }

  public static RuleIndex compile(List<Filing> rules, CompileOptions options) {
    Map<Header, Integer> headers = new LinkedHashMap<>();
    IdentityHashMap<Header, Integer> seen = new IdentityHashMap<>();
    int[] headerOf = new int[rules.size()];
    for (int rule = 0; rule < headerOf.length; rule++) {
      headerOf[rule] =
          seen.computeIfAbsent(
              rules.get(rule).header, own -> headers.computeIfAbsent(own, any -> headers.size()));
    }
    List<Function<CompileOptions, Group>> parts = new ArrayList<>();
    GroupDraft.allOf(rules).forEach(draft -> parts.add(draft::compile));
    return new RuleIndex(
        List.copyOf(headers.keySet()),
        headerOf,
        rules.stream().mapToLong(rule -> rule.order).toArray(),
        Budget.share(options, 0, parts, Group::automatonBytes));
  }

  public static RuleIndex read(Input in) {
    return new RuleIndex(in.list(Header::read), in.ints(), in.longs(), in.list(Group::read));
  }

  @Override
  public void writeTo(Output out) {
    out.list(headers, Header::writeTo);
    out.ints(headerOf);
    out.longs(order);
    out.list(groups, Group::writeTo);
  }

  @Override
  public long automatonBytes() {
    return groups.stream().mapToLong(Group::automatonBytes).sum();
  }

  @Override
  public List<PatternSource> patternSources(RuleTable rules) {
    List<Filing> filings =
        IntStream.range(0, rules.size())
            .mapToObj(i -> ((FiledRule) rules.get(i)).filing())
            .toList();
    List<PatternSource> sources = new ArrayList<>();
    for (GroupDraft draft : GroupDraft.allOf(filings)) {
      for (Group group : groups) {
        if (group.patterns != null && group.key.equals(draft.key())) {
          sources.add(
              new PatternSource(
                  group.key.toString(),
                  group.patterns,
                  draft.patterns(),
                  pattern -> group.rules[group.starts[pattern]]));
        }
      }
    }
    return sources;
  }

  List<Group> groups() {
    return groups;
  }

  Header header(int rule) {
    return headers.get(headerOf[rule]);
  }

  long order(int rule) {
    return order[rule];
  }

  HeaderIndex unfiltered(Group group) {
    return byHeader.computeIfAbsent(
        group.key, key -> new HeaderIndex(group.unfiltered, this::header));
  }

  /** Two threads may both parse a rule; either result will do. */
  ReadyRule ready(int rule, RuleTable rules) {
    ReadyRule parsed = ready.get(rule);
    if (parsed == null) {
      parsed = ReadyRule.of((FiledRule) rules.get(rule));
      ready.set(rule, parsed);
    }
    return parsed;
  }
}
