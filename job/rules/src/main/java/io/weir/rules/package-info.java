/**
 * Rule files in, alerts out: the loader, the compiled rule set with its updates, and the flow
 * inspector that the Flink job and the scan command share. Internal to Weir.
 */
@NullMarked
package io.weir.rules;

import org.jspecify.annotations.NullMarked;
