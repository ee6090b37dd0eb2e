/** Internal. The commands that run the job or talk to its topics. */
@NullMarked
package io.weir.cli.job;

import org.jspecify.annotations.NullMarked;
