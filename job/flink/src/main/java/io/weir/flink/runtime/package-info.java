/**
 * Internal. What the job's operators share: its options, its metrics, and the means to move records
 * without Flink's generic serializer.
 */
@NullMarked
package io.weir.flink.runtime;

import org.jspecify.annotations.NullMarked;
