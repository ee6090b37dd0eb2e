package io.weir.tests.cluster;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Hands out free ports from below the range of outgoing connections, so that one stays free while
 * its process is down.
 */
public final class Ports {
  private static int next = 12_000 + new Random().nextInt(16_000);

  private Ports() {}

  public static int free() {
    return block(1);
  }

  /** The first of this many free ports in a row. */
  static synchronized int block(int size) {
    while (!IntStream.range(next, next + size).allMatch(Ports::isFree)) {
      next++;
    }
    next += size;
    return next - size;
  }

  private static boolean isFree(int port) {
    try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
      return socket.isBound();
    } catch (IOException e) {
      return false;
    }
  }
}
