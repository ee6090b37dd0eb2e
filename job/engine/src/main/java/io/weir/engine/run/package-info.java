/**
 * The compiled program, and the loop that takes a stream through its automata block by block.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package io.weir.engine.run;

import org.jspecify.annotations.NullMarked;
