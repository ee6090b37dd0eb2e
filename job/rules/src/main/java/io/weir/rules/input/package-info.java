/** Reads files and standard input into payloads, in constant memory. Internal to Weir. */
@NullMarked
package io.weir.rules.input;

import org.jspecify.annotations.NullMarked;
