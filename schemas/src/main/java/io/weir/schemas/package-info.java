/**
 * The contracts of Weir's topics, generated from the Avro schemas in {@code src/main/avro}. Records
 * use Avro's single-object encoding, whose fingerprint names the schema that wrote them.
 */
@NullMarked
package io.weir.schemas;

import org.jspecify.annotations.NullMarked;
