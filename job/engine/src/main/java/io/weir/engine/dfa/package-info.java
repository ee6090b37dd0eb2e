/**
 * DFAs as they are built, minimised and combined under a budget (set splitting, after Yu, Chen,
 * Diao, Lakshman and Katz), and the default form in which they run.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package io.weir.engine.dfa;

import org.jspecify.annotations.NullMarked;
