/**
 * The entry point of the weir command. Its flags and output are stable; its classes are internal.
 */
@NullMarked
package io.weir.cli;

import org.jspecify.annotations.NullMarked;
