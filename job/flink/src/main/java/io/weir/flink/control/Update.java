package io.weir.flink.control;

import io.weir.flink.wire.Format;
import io.weir.rules.RuleChange;
import org.jspecify.annotations.Nullable;

/**
 * An update whose last record has arrived.
 *
 * @param offset of that record
 * @param format of that record, and so of the answer
 * @param change null where the update is malformed, which {@code problem} then explains
 */
record Update(String id, long offset, Format format, @Nullable RuleChange change, String problem) {}
