/**
 * The tests that a rule makes on the bytes of one buffer, and the transforms that come before them.
 * Internal to Weir.
 */
@NullMarked
package io.weir.rules.ids.match;

import org.jspecify.annotations.NullMarked;
