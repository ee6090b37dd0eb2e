package io.weir.rules.model;

/**
 * What reassembly and rules need of a TCP header.
 *
 * @param sequence unsigned, as is {@code acknowledgement}
 * @param flags as on the wire: FIN 1, SYN 2, RST 4, PSH 8, ACK 16 and so on
 */
public record TcpHeader(long sequence, long acknowledgement, int flags) {}
