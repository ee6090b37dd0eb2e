/**
 * The commands that need no broker: scan, check and bench. They load no class of Flink or Kafka.
 * Internal.
 */
@NullMarked
package io.weir.cli.scan;

import org.jspecify.annotations.NullMarked;
