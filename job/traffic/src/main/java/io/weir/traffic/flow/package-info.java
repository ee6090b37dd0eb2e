/** Sessions: from one flow's packets to its streams and transactions. Internal to Weir. */
@NullMarked
package io.weir.traffic.flow;

import org.jspecify.annotations.NullMarked;
