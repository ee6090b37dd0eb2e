package io.weir.traffic.flow;

import io.weir.traffic.bytes.Buffer;
import io.weir.traffic.bytes.Slice;
import io.weir.traffic.bytes.StateReader;
import io.weir.traffic.bytes.StateWriter;

/** The first bytes of one stream, kept until either stream has shown the protocol. */
final class Opening {
  static final int MOST_BYTES = 8192;

  /** The position of the first byte kept. */
  long start;

  Buffer kept = new Buffer();

  /** How many bytes came after those kept, or are missing there. */
  long lost;

  boolean fitsNothing;

  static Opening read(StateReader in) {
    Opening opening = new Opening();
    opening.start = in.number();
    opening.kept = in.buffer();
    opening.lost = in.number();
    opening.fitsNothing = in.flag();
    return opening;
  }

  void writeTo(StateWriter out) {
    out.number(start).bytes(kept.slice()).number(lost).flag(fitsNothing);
  }

  void keep(long missing, Slice bytes) {
    lost += missing;
    int taken =
        lost > 0
            ? bytes.offset()
            : kept.fill(MOST_BYTES, bytes.data(), bytes.offset(), bytes.end());
    lost += bytes.end() - taken;
  }
}
