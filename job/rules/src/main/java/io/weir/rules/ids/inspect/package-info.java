/**
 * Applies Snort and Suricata rules to traffic: an index picks the candidates in one pass over each
 * buffer, and they are then decided in Suricata's order. Internal to Weir.
 */
@NullMarked
package io.weir.rules.ids.inspect;

import org.jspecify.annotations.NullMarked;
