package io.weir.cli.scan;

import io.weir.rules.model.Payload;

/** Takes the payloads of a scan in order, and prints their alerts in that order. */
interface Inspection extends AutoCloseable {

  void add(Payload payload);

  /** Has the alerts of all payloads so far printed, now or soon, since the input has paused. */
  void flush();

  /** Returns when every alert has been printed. */
  void finish();

  @Override
  default void close() {}
}
