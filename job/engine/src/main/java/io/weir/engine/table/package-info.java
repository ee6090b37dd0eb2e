/**
 * Layouts for the transitions of DFAs, after Kong, Smith and Estan, "Efficient Signature Matching
 * with Multiple Alphabet Compression Tables", and Becchi and Cadambi, "Memory-Efficient Regular
 * Expression Search Using State Merging".
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package io.weir.engine.table;

import org.jspecify.annotations.NullMarked;
