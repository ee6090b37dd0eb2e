/** A decoded IP packet's header, and the identity of its flow. Internal to Weir. */
@NullMarked
package io.weir.traffic.packet;

import org.jspecify.annotations.NullMarked;
