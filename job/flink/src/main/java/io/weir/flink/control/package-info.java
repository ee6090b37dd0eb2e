/**
 * Internal. From the control topic to compiled rules in every subtask, and the word back on the
 * status topic. One thread compiles, beside the data path.
 */
@NullMarked
package io.weir.flink.control;

import org.jspecify.annotations.NullMarked;
