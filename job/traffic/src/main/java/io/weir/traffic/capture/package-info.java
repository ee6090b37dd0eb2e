/** From the bytes of a pcap or pcapng file to IP packets in named flows. Internal to Weir. */
@NullMarked
package io.weir.traffic.capture;

import org.jspecify.annotations.NullMarked;
