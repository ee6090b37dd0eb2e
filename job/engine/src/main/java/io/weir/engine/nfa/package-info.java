/**
 * Position automata: the source of every DFA, and the bit-parallel way to run a pattern whose DFA
 * would explode.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package io.weir.engine.nfa;

import org.jspecify.annotations.NullMarked;
