/**
 * Parses a Snort or Suricata rule. {@code Keywords} is the table of all that it may say. Internal
 * to Weir.
 */
@NullMarked
package io.weir.rules.ids.keyword;

import org.jspecify.annotations.NullMarked;
