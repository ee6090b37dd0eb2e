/**
 * Arrays of bits and of narrow numbers, from which the compressed layouts are made.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package io.weir.engine.packed;

import org.jspecify.annotations.NullMarked;
