package io.weir.traffic.capture;

import static io.weir.traffic.bytes.Bytes.u8;

import java.io.IOException;

/** The classic pcap format, in either byte order, with micro- or nanoseconds. */
final class PcapFrames extends Frames {
  private static final long MICROS = 0xa1b2c3d4L;
  private static final long NANOS = 0xa1b23c4dL;
  private static final int FILE_HEADER = 24;
  private static final int RECORD_HEADER = 16;

  private final boolean nanos;

  PcapFrames(Chunks in) throws IOException {
    super(in);
    in.littleEndian = u8(in.data, in.at) != 0xa1;
    nanos = in.intAt(0) == NANOS;
    if (!nanos && in.intAt(0) != MICROS) {
      throw new IOException("it is not a pcap or pcapng file");
    }
    in.need(FILE_HEADER);
    linkType = (int) in.intAt(20) & 0xffff;
    in.at += FILE_HEADER;
  }

  @Override
  boolean next() throws IOException {
    if (!in.tryNeed(RECORD_HEADER)) {
      return false;
    }
    long captured = in.intAt(8);
    if (captured > LONGEST_RECORD) {
      throw new IOException("the capture is damaged: a packet claims " + captured + " bytes");
    }
    timeMicros = in.intAt(0) * 1_000_000 + (nanos ? in.intAt(4) / 1000 : in.intAt(4));
    length = (int) captured;
    in.need(RECORD_HEADER + length);
    offset = in.at + RECORD_HEADER;
    in.at = offset + length;
    return true;
  }

  @Override
  boolean hasBuffered() {
    return in.buffered() >= RECORD_HEADER && in.buffered() >= RECORD_HEADER + in.intAt(8);
  }
}
