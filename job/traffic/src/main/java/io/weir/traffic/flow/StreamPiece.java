package io.weir.traffic.flow;

/**
 * The next bytes of one direction of a TCP connection; never empty.
 *
 * @param position of the first byte in its stream, counting missing bytes too
 * @param afterGap whether bytes are missing just before these
 */
public record StreamPiece(
    boolean toServer, long position, boolean afterGap, byte[] data, int offset, int length) {

  StreamPiece turned() {
    return new StreamPiece(!toServer, position, afterGap, data, offset, length);
  }
}
