/** What the commands show: alerts as JSON or for people, messages and progress. Internal. */
@NullMarked
package io.weir.cli.print;

import org.jspecify.annotations.NullMarked;
