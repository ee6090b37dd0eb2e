/** The clear part of a TLS handshake. Internal to Weir. */
@NullMarked
package io.weir.traffic.tls;

import org.jspecify.annotations.NullMarked;
