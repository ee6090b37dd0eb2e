/**
 * Files as people save them: compressed or not, in any Unicode encoding; and bytes as printable
 * text. Internal to Weir.
 */
@NullMarked
package io.weir.rules.text;

import org.jspecify.annotations.NullMarked;
