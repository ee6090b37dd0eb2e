/**
 * The seams at which a rule format and a family of rules plug in. A format reads text into rules; a
 * family compiles its rules, keeps its part of a flow's state and inspects. Internal to Weir.
 */
@NullMarked
package io.weir.rules.family;

import org.jspecify.annotations.NullMarked;
