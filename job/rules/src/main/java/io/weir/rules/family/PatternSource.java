package io.weir.rules.family;

import io.weir.engine.Pattern;
import io.weir.engine.PatternSet;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * One compiled set of a segment with what it was made from, so that it can be explained.
 *
 * @param name what the set is for, such as the buffer that it scans
 * @param ruleOfPattern from a pattern's id to the index of its rule, or of one if it serves several
 */
public record PatternSource(
    String name, PatternSet set, List<Pattern> patterns, IntUnaryOperator ruleOfPattern) {}
