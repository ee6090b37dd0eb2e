/** The command that shows a rule set's plan, as text, JSON, a page or a drawing. Internal. */
@NullMarked
package io.weir.cli.explain;

import org.jspecify.annotations.NullMarked;
