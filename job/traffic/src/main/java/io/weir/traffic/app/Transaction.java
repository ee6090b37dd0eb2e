package io.weir.traffic.app;

import io.weir.traffic.bytes.Slice;
import java.util.List;

/**
 * An HTTP request with its response, one DNS message, one mail, or a connection's TLS handshake or
 * SSH banners. Fields are worked out when they are asked for.
 */
public interface Transaction {

  /** Counts a session's transactions from 0, across a change of protocol. */
  long id();

  AppProtocol protocol();

  /** The set of fields that are final in a direction, be they present or absent; it only grows. */
  long ready(boolean toServer);

  /**
   * A field's values, none if it is absent. Ask only for one that is ready. The fields of a request
   * stay until its response is complete, but a body is released after the packet that made it
   * ready.
   */
  List<Slice> values(Field field, boolean toServer);

  /** Lets go of a body at once. One packet can complete thousands, each inflated to the limit. */
  default void releaseBody() {}
}
