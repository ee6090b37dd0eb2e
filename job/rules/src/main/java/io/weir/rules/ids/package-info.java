/**
 * Snort and Suricata rules: the file format and the rule family. Text becomes a rule in {@code
 * keyword}, {@code rule} and {@code match} hold what it means, and {@code inspect} applies it to
 * traffic. Internal to Weir.
 */
@NullMarked
package io.weir.rules.ids;

import org.jspecify.annotations.NullMarked;
