package io.weir.rules.family;

import java.util.BitSet;

/**
 * A segment as an inspector sees it.
 *
 * @param masked the indexes of rules that have been removed and must not alert; never written to
 * @param retired whether the segment has been merged into another and serves only open flows
 */
public record Slot(
    SlotKey key, RuleTable rules, CompiledRules compiled, BitSet masked, boolean retired) {}
