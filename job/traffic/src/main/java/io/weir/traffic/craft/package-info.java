/** Builds captures: the demo's, and those of every module's tests. Internal to Weir. */
@NullMarked
package io.weir.traffic.craft;

import org.jspecify.annotations.NullMarked;
