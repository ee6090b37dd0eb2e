/** Reading, gathering and storing bytes. Internal to Weir. */
@NullMarked
package io.weir.traffic.bytes;

import org.jspecify.annotations.NullMarked;
