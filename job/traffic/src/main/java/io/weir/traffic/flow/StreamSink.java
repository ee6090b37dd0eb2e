package io.weir.traffic.flow;

import io.weir.traffic.app.Limit;

/** Takes what reassembly puts in order. A stream is named by whether the flow's opener sends it. */
interface StreamSink {

  /** So many bytes of each stream are reassembled. */
  long depth();

  /** The next bytes, after so many that are missing. */
  void data(boolean fromOpener, long position, long missing, byte[] data, int offset, int length);

  void end(boolean fromOpener);

  /** The packet has brought new bytes that must wait. */
  void held();

  void count(Limit limit);
}
