/**
 * Patterns cut at closures and counts, with registers between the pieces, after Tang, Xue, Jiang
 * and Liu, "Deflation DFA: Remembering History is Adequate".
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package io.weir.engine.fcq;

import org.jspecify.annotations.NullMarked;
