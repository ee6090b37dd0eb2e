/**
 * What a plan's patterns cost, and its automata as a drawing.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package io.weir.engine.explain;

import org.jspecify.annotations.NullMarked;
