package io.weir.tests.bench;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Makes one long capture of small ones, by playing them in turn between ever new hosts. */
final class LargeCapture {
  private static final int FILE_HEADER = 24;
  private static final int PACKET_HEADER = 16;
  private static final int MAGIC = 0xa1b2c3d4;
  private static final int ETHERNET = 1;
  private static final int ETHER_TYPE = 12;
  private static final int SOURCE = 26;
  private static final int DESTINATION = 30;
  private static final int MICROS_A_PACKET = 100;

  private final List<List<byte[]>> captures = new ArrayList<>();

  /** Takes the whole IPv4 frames of the folder's little-endian Ethernet pcap files. */
  LargeCapture(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
        captures.add(
            frames(ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN)));
      }
    }
    captures.removeIf(List::isEmpty);
    if (captures.isEmpty()) {
      throw new IOException(folder + " has no pcap file of IPv4 over Ethernet");
    }
  }

  private static List<byte[]> frames(ByteBuffer file) {
    List<byte[]> frames = new ArrayList<>();
    if (file.limit() < FILE_HEADER || file.getInt(0) != MAGIC || file.getInt(20) != ETHERNET) {
      return frames;
    }
    for (file.position(FILE_HEADER); file.remaining() >= PACKET_HEADER; ) {
      file.getLong();
      int held = file.getInt();
      int onTheWire = file.getInt();
      if (held < 0 || held > file.remaining()) {
        break;
      }
      byte[] frame = new byte[held];
      file.get(frame);
      if (held == onTheWire
          && held > DESTINATION + 4
          && frame[ETHER_TYPE] == 8
          && frame[ETHER_TYPE + 1] == 0) {
        frames.add(frame);
      }
    }
    return frames;
  }

  /** Writes at least so many bytes. An address keeps its first byte and its last. */
  Path write(Path file, long bytes) throws IOException {
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file), 1 << 20)) {
      out.write(
          little(FILE_HEADER)
              .putInt(MAGIC)
              .putShort((short) 2)
              .putShort((short) 4)
              .putLong(0)
              .putInt(1 << 18)
              .putInt(ETHERNET)
              .array());
      long micros = TimeUnit.DAYS.toMicros(20_000);
      long written = 0;
      for (int turn = 0; written < bytes; turn++) {
        for (byte[] frame : captures.get(turn % captures.size())) {
          micros += MICROS_A_PACKET;
          ByteBuffer.wrap(frame)
              .putShort(SOURCE + 1, (short) turn)
              .putShort(DESTINATION + 1, (short) turn);
          out.write(
              little(PACKET_HEADER)
                  .putInt((int) (micros / 1_000_000))
                  .putInt((int) (micros % 1_000_000))
                  .putInt(frame.length)
                  .putInt(frame.length)
                  .array());
          out.write(frame);
          written += PACKET_HEADER + frame.length;
        }
      }
    }
    return file;
  }

  private static ByteBuffer little(int size) {
    return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
  }
}
