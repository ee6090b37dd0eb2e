package io.weir.traffic.capture;

import java.io.IOException;
import java.io.InputStream;

/** The link-layer frames of a capture file, one at a time in the fields of this object. */
abstract sealed class Frames permits PcapFrames, PcapngFrames {
  /** No capture tool writes a longer record, so a length beyond it is damage. */
  static final int LONGEST_RECORD = 16 << 20;

  final Chunks in;

  int linkType;
  long timeMicros;

  /** In {@code in.data}. */
  int offset;

  int length;

  Frames(Chunks in) {
    this.in = in;
  }

  static Frames open(InputStream stream) throws IOException {
    Chunks in = new Chunks(stream);
    if (!in.tryNeed(Integer.BYTES)) {
      throw new IOException("it is empty, and not a pcap or pcapng file");
    }
    return in.intAt(0) == PcapngFrames.SECTION ? new PcapngFrames(in) : new PcapFrames(in);
  }

  /** Moves to the next frame; false at the end of the file. */
  abstract boolean next() throws IOException;

  /** Whether {@link #next} can do without reading. */
  abstract boolean hasBuffered();
}
