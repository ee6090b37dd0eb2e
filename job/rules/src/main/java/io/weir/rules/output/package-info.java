/** Alerts as Suricata EVE JSON. Internal to Weir. */
@NullMarked
package io.weir.rules.output;

import org.jspecify.annotations.NullMarked;
