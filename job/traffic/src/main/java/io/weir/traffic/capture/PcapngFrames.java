package io.weir.traffic.capture;

import static io.weir.traffic.bytes.Bytes.u8;

import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/** The pcapng format: sections, each with its own byte order and interfaces. */
final class PcapngFrames extends Frames {
  static final long SECTION = 0x0a0d0d0a;

  private static final long BYTE_ORDER_MARK = 0x1a2b3c4d;
  private static final int INTERFACE = 1;
  private static final int OLD_PACKET = 2;
  private static final int SIMPLE_PACKET = 3;
  private static final int PACKET = 6;
  private static final int EMPTY_BLOCK = 12;
  private static final int MOST_INTERFACES = 1 << 16;

  /** The end of the year 9999, the last time that an alert can show. */
  private static final long LAST_MICROS = 253_402_300_799_999_999L;

  /** The resolution is as in the file: a negative power of 10, or with the high bit one of 2. */
  private record Interface(int linkType, long snapLength, int resolution, long offsetSeconds) {

    long micros(long ticks) {
      if (offsetSeconds == 0 && ticks >= 0 && (resolution == 6 || resolution == 9)) {
        return Math.min(resolution == 6 ? ticks : ticks / 1000, LAST_MICROS);
      }
      BigInteger million = BigInteger.valueOf(1_000_000);
      return new BigInteger(Long.toUnsignedString(ticks))
          .multiply(million)
          .divide((resolution < 0x80 ? BigInteger.TEN : BigInteger.TWO).pow(resolution & 0x7f))
          .add(BigInteger.valueOf(offsetSeconds).multiply(million))
          .max(BigInteger.ZERO)
          .min(BigInteger.valueOf(LAST_MICROS))
          .longValue();
    }
  }

  private final List<Interface> interfaces = new ArrayList<>();

  PcapngFrames(Chunks in) {
    super(in);
  }

  @Override
  boolean next() throws IOException {
    while (in.tryNeed(EMPTY_BLOCK)) {
      long type = in.intAt(0);
      if (type == SECTION) {
        beginSection();
      }
      long size = in.intAt(4);
      expect(size >= EMPTY_BLOCK && size % 4 == 0, "a block has an impossible length");
      if (type != INTERFACE && !isPacket(type)) {
        in.skip(size);
        continue;
      }
      expect(size <= LONGEST_RECORD, "a block has an impossible length");
      in.need((int) size);
      expect(in.intAt((int) size - 4) == size, "a block's two lengths differ");
      if (type == INTERFACE) {
        readInterface((int) size - 4);
      } else if (type == SIMPLE_PACKET) {
        readSimplePacket((int) size - 4);
      } else {
        readPacket(type == PACKET ? in.intAt(8) : in.shortAt(8), (int) size - 4);
      }
      in.at += (int) size;
      if (type != INTERFACE) {
        return true;
      }
    }
    return false;
  }

  private static boolean isPacket(long type) {
    return type == PACKET || type == OLD_PACKET || type == SIMPLE_PACKET;
  }

  private void beginSection() throws IOException {
    in.littleEndian = u8(in.data, in.at + 8) != 0x1a;
    expect(in.intAt(8) == BYTE_ORDER_MARK, "a section has no byte-order mark");
    interfaces.clear();
  }

  private void readInterface(int end) throws IOException {
    expect(end >= 16, "an interface block is too short");
    expect(interfaces.size() < MOST_INTERFACES, "a section has too many interfaces");
    int resolution = 6;
    long offsetSeconds = 0;
    for (int at = 16; at + 4 <= end; ) {
      int code = in.shortAt(at);
      int size = in.shortAt(at + 2);
      at += 4;
      if (code == 0 || at + size > end) {
        break;
      } else if (code == 9 && size == 1) {
        resolution = u8(in.data, in.at + at);
      } else if (code == 14 && size == Long.BYTES) {
        offsetSeconds = in.longAt(at);
      }
      at += (size + 3) & ~3;
    }
    interfaces.add(new Interface(in.shortAt(8), in.intAt(12), resolution, offsetSeconds));
  }

  private void readPacket(long index, int end) throws IOException {
    expect(end >= 28 && in.intAt(20) <= end - 28, "a packet is longer than its block");
    Interface from = interfaceAt(index);
    linkType = from.linkType;
    timeMicros = from.micros(in.intAt(12) << 32 | in.intAt(16));
    offset = in.at + 28;
    length = (int) in.intAt(20);
  }

  /** It has no time, and keeps that of the packet before. */
  private void readSimplePacket(int end) throws IOException {
    expect(end >= 12, "a packet is longer than its block");
    Interface from = interfaceAt(0);
    linkType = from.linkType;
    offset = in.at + 12;
    long kept = from.snapLength == 0 ? in.intAt(8) : Math.min(in.intAt(8), from.snapLength);
    length = (int) Math.min(kept, end - 12);
  }

  private Interface interfaceAt(long index) throws IOException {
    expect(index < interfaces.size(), "a packet names an interface that was not described");
    return interfaces.get((int) index);
  }

  private static void expect(boolean holds, String otherwise) throws IOException {
    if (!holds) {
      throw new IOException("the capture is damaged: " + otherwise);
    }
  }

  @Override
  boolean hasBuffered() {
    return in.buffered() >= EMPTY_BLOCK && isPacket(in.intAt(0)) && in.buffered() >= in.intAt(4);
  }
}
