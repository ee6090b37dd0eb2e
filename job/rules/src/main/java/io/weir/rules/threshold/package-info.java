/**
 * Counts a rule's matches across flows, by packet time, to decide which of them alert: the {@code
 * threshold} and {@code detection_filter} keywords. Internal to Weir.
 */
@NullMarked
package io.weir.rules.threshold;

import org.jspecify.annotations.NullMarked;
