package io.weir.cli.job;

import io.weir.flink.wire.Delivery;

/** Where a replay's records go: a topic, or a job in this process. */
interface Outlet {
  /** Sends a record; those of one flow stay in order. */
  void send(Delivery delivery) throws InterruptedException;

  /** Says, on every path that records take, that the scope's records up to here have been sent. */
  void mark(String scope, long sequence) throws InterruptedException;

  /** Lets go of what is held back for a batch, since the sender is about to wait. */
  void idle() throws InterruptedException;
}
