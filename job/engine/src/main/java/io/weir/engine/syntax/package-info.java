/**
 * Pattern text to syntax tree, and the rewrites of that tree.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package io.weir.engine.syntax;

import org.jspecify.annotations.NullMarked;
