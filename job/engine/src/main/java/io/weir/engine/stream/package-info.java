/**
 * The buffers that every automaton shares while one block of a stream is scanned.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package io.weir.engine.stream;

import org.jspecify.annotations.NullMarked;
