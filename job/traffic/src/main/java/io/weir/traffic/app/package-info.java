/** What application protocols give to rules: transactions and their fields. Internal to Weir. */
@NullMarked
package io.weir.traffic.app;

import org.jspecify.annotations.NullMarked;
