/**
 * A backtracking matcher under a step budget, for look-around, back-references and captures.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package io.weir.engine.backtrack;

import org.jspecify.annotations.NullMarked;
