/** Internal. The data path: decoding, the keyed inspection of flows, and thresholds. */
@NullMarked
package io.weir.flink.inspect;

import org.jspecify.annotations.NullMarked;
