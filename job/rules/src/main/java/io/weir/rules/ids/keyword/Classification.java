package io.weir.rules.ids.keyword;

/**
 * What a {@code classtype} stands for.
 *
 * @param priority from 1, the most severe
 */
public record Classification(String category, int priority) {}
