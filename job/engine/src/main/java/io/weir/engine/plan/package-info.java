/**
 * The planner: picks the cheapest exact way to run each pattern, from the patterns alone.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package io.weir.engine.plan;

import org.jspecify.annotations.NullMarked;
