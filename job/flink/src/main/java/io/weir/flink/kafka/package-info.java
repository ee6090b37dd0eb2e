/**
 * Internal. Kafka clients: their properties, Weir's topics, and the client side of rule updates. No
 * Flink.
 */
@NullMarked
package io.weir.flink.kafka;

import org.jspecify.annotations.NullMarked;
