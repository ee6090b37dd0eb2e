/**
 * Patterns and bytes in, matches out. This package is the engine's whole public surface; the
 * packages below it are internal and may change in any release.
 */
@NullMarked
package io.weir.engine;

import org.jspecify.annotations.NullMarked;
