/** Header blocks and multipart bodies, which HTTP and mail share. Internal to Weir. */
@NullMarked
package io.weir.traffic.mime;

import org.jspecify.annotations.NullMarked;
