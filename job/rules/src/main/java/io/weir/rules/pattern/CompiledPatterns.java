package io.weir.rules.pattern;

import io.weir.engine.CompileOptions;
import io.weir.engine.Pattern;
import io.weir.engine.PatternSet;
import io.weir.engine.codec.Input;
import io.weir.engine.codec.Output;
import io.weir.rules.family.CompiledRules;
import io.weir.rules.family.PatternSource;
import io.weir.rules.family.Rule;
import io.weir.rules.family.RuleTable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * The automata of a segment's pattern rules; a pattern's id is its rule's index.
 *
 * @param checked the rules whose matches need a further check
 * @param tailBytes how much of a stream's end must be kept for those checks and for excerpts
 */
record CompiledPatterns(PatternSet patterns, BitSet checked, int tailBytes, boolean hasSecrets)
    implements CompiledRules {

  /** Enough to show the end of a regex match that is split over records. */
  private static final int REGEX_TAIL = 48;

  /** A secret that begins further back than this in a stream alerts without being checked. */
  private static final int SECRET_TAIL = 1024;

  static CompiledPatterns compile(List<Rule> rules, CompileOptions options) {
    List<Pattern> patterns = new ArrayList<>(rules.size());
    BitSet checked = new BitSet();
    int tail = 0;
    boolean hasSecrets = false;
    for (Rule each : rules) {
      PatternRule rule = (PatternRule) each;
      checked.set(patterns.size(), !rule.isPlain());
      patterns.add(rule.pattern(patterns.size()));
      tail = Math.max(tail, tailFor(rule));
      hasSecrets |= rule.secret() != null;
    }
    return new CompiledPatterns(PatternSet.compile(patterns, options), checked, tail, hasSecrets);
  }

  private static int tailFor(PatternRule rule) {
    if (rule.secret() != null) {
      return SECRET_TAIL;
    } else if (!rule.literal()) {
      return REGEX_TAIL;
    }
    return rule.isPlain() ? 0 : Boundary.BEFORE + rule.expression().length + Boundary.AFTER;
  }

  static CompiledPatterns read(Input in) {
    return new CompiledPatterns(
        PatternSet.fromBytes(in.bytes()), BitSet.valueOf(in.bytes()), in.integer(), in.flag());
  }

  @Override
  public void writeTo(Output out) {
    out.bytes(patterns.toBytes());
    out.bytes(checked.toByteArray());
    out.number(tailBytes);
    out.flag(hasSecrets);
  }

  @Override
  public List<PatternSource> patternSources(RuleTable rules) {
    List<Pattern> sources = new ArrayList<>(rules.size());
    for (int i = 0; i < rules.size(); i++) {
      sources.add(((PatternRule) rules.get(i)).pattern(i));
    }
    return List.of(new PatternSource("patterns", patterns, sources, id -> id));
  }

  @Override
  public long automatonBytes() {
    return patterns.sizeInBytes();
  }
}
