/**
 * The versioned, checksummed binary form of compiled sets and flow states.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package io.weir.engine.codec;

import org.jspecify.annotations.NullMarked;
