/**
 * Internal. The bytes on Weir's topics, to and from the types that the rest of Weir uses. No Flink
 * and no Kafka client.
 */
@NullMarked
package io.weir.flink.wire;

import org.jspecify.annotations.NullMarked;
