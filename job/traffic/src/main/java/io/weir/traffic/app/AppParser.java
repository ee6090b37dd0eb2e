package io.weir.traffic.app;

import io.weir.traffic.bytes.StateWriter;

/**
 * Parses both directions of one connection. What it finds does not depend on where bytes are cut.
 */
public interface AppParser {

  /**
   * Takes the next bytes of a direction.
   *
   * @return {@code to}, or after {@link ParseContext#leave} the index at which its protocol ends
   */
  int feed(boolean toServer, byte[] data, int from, int to, ParseContext context);

  /** So many bytes of a direction are missing. */
  void gap(boolean toServer, long missing, ParseContext context);

  /** A direction has ended, so what has begun is as complete as it will get. May be repeated. */
  void end(boolean toServer, ParseContext context);

  void writeTo(StateWriter out);
}
