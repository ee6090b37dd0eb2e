/**
 * Internal. The Flink job: its topology, its Kafka connectors, and the settings that it needs of
 * Flink. What stays the same between releases is what users store: topic records and savepoints.
 */
@NullMarked
package io.weir.flink;

import org.jspecify.annotations.NullMarked;
