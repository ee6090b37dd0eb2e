/** Internal. The Prometheus endpoint of {@code weir run} and of the local cluster. */
@NullMarked
package io.weir.cli.metrics;

import org.jspecify.annotations.NullMarked;
