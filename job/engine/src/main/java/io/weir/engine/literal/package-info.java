/**
 * The default literal matcher: a filter in front of a compressed Aho-Corasick automaton, after
 * Bremler-Barr, Harchol and Hay, "Space-time Tradeoffs in Software-based Deep Packet Inspection".
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package io.weir.engine.literal;

import org.jspecify.annotations.NullMarked;
