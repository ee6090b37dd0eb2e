/** DNS over UDP and TCP. Internal to Weir. */
@NullMarked
package io.weir.traffic.dns;

import org.jspecify.annotations.NullMarked;
