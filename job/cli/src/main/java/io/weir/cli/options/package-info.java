/** The options that several commands share, and the rules and inputs that they name. Internal. */
@NullMarked
package io.weir.cli.options;

import org.jspecify.annotations.NullMarked;
