/** HTTP/1.x, read as leniently as servers and Suricata read it. Internal to Weir. */
@NullMarked
package io.weir.traffic.http;

import org.jspecify.annotations.NullMarked;
