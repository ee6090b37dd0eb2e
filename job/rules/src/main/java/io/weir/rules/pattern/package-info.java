/**
 * The family of rules that are one pattern each: regexes, literals, indicators on their boundaries
 * and secrets. Internal to Weir.
 */
@NullMarked
package io.weir.rules.pattern;

import org.jspecify.annotations.NullMarked;
