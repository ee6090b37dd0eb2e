/** The file formats of pattern rules, one class each. Internal to Weir. */
@NullMarked
package io.weir.rules.format;

import org.jspecify.annotations.NullMarked;
