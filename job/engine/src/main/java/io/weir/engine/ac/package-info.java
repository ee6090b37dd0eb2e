/**
 * Layouts for the Aho-Corasick automaton of literals, after Bremler-Barr, Harchol and Hay,
 * "Space-time Tradeoffs in Software-based Deep Packet Inspection", and Song, Zhang, Wang and Xue,
 * "A Memory Efficient Multiple Pattern Matching Architecture for Network Security".
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package io.weir.engine.ac;

import org.jspecify.annotations.NullMarked;
