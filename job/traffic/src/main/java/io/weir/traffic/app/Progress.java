package io.weir.traffic.app;

/**
 * What a packet did to one direction of a transaction.
 *
 * @param fresh the set of fields that became ready; each field is fresh at most once
 * @param isLast whether all of the direction's fields are now ready, so that no more will follow
 * @param position in the direction's stream, just past the byte that made the last of them ready;
 *     -1 where no byte did: in a datagram, at a gap, at the end, or through the other direction
 */
public record Progress(
    Transaction transaction, boolean toServer, long fresh, boolean isLast, long position) {}
