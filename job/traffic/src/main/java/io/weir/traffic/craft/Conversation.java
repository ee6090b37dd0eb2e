package io.weir.traffic.craft;

import static io.weir.traffic.bytes.Bytes.ascii;
import static io.weir.traffic.packet.PacketHeader.ACK;
import static io.weir.traffic.packet.PacketHeader.FIN;
import static io.weir.traffic.packet.PacketHeader.PSH;
import static io.weir.traffic.packet.PacketHeader.SYN;

import io.weir.traffic.bytes.Bytes;
import io.weir.traffic.packet.Route;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** Adds the packets of one TCP connection to a capture. A text has one byte for each character. */
public final class Conversation {
  private static final int SEGMENT = 1460;

  private final CaptureBuilder capture;
  private final Route route;

  /**
   * By side, the client's first: the sequence number of its SYN, and how much it has sent since.
   */
  private final long[] initial = {1000, 5000};

  private final long[] sent = new long[2];
  private @Nullable Random chaos;

  Conversation(CaptureBuilder capture, Route route) {
    this.capture = capture;
    this.route = route;
  }

  public Conversation initialSequences(long client, long server) {
    initial[0] = client;
    initial[1] = server;
    return this;
  }

  /** From now on, cuts each message at random, and shuffles, repeats and overlaps its segments. */
  public Conversation scrambled(Random random) {
    chaos = random;
    return this;
  }

  public Conversation open() {
    segment(true, -1, SYN, Bytes.NONE).segment(false, -1, SYN | ACK, Bytes.NONE);
    return acknowledge(true);
  }

  public Conversation client(String text) {
    return send(true, ascii(text));
  }

  public Conversation client(byte[] data) {
    return send(true, data);
  }

  public Conversation server(String text) {
    return send(false, ascii(text));
  }

  public Conversation server(byte[] data) {
    return send(false, data);
  }

  /** Sends a message, and has the other side acknowledge it. */
  public Conversation send(boolean toServer, byte[] data) {
    List<int[]> spans = new ArrayList<>();
    int longest =
        chaos == null ? SEGMENT : 1 + chaos.nextInt(1 << chaos.nextInt(11)) + data.length / 500;
    for (int at = 0, end; at < data.length; at = end) {
      end = Math.min(data.length, at + (chaos == null ? longest : 1 + chaos.nextInt(longest)));
      spans.add(new int[] {at, end});
      if (chaos != null && chaos.nextInt(4) == 0) {
        spans.add(
            new int[] {
              Math.max(0, at - chaos.nextInt(8)), Math.min(data.length, end + chaos.nextInt(8))
            });
      }
    }
    if (chaos != null && chaos.nextBoolean()) {
      Collections.shuffle(spans, chaos);
    }
    long start = sent[toServer ? 0 : 1];
    for (int[] span : spans) {
      segment(toServer, start + span[0], PSH | ACK, Arrays.copyOfRange(data, span[0], span[1]));
    }
    return acknowledge(!toServer);
  }

  /** So many bytes are sent that the capture misses. */
  public Conversation lose(boolean toServer, int count) {
    sent[toServer ? 0 : 1] += count;
    return this;
  }

  /** A packet without data that acknowledges all that the other side has sent. */
  public Conversation acknowledge(boolean toServer) {
    return segment(toServer, sent[toServer ? 0 : 1], ACK, Bytes.NONE);
  }

  public Conversation close() {
    segment(true, sent[0], FIN | ACK, Bytes.NONE).lose(true, 1);
    segment(false, sent[1], FIN | ACK, Bytes.NONE).lose(false, 1);
    return acknowledge(true);
  }

  /** One packet, at any position of its stream; that of a SYN is -1. */
  public Conversation segment(boolean toServer, long position, int flags, byte[] data) {
    int side = toServer ? 0 : 1;
    long acknowledged = (flags & ACK) == 0 ? 0 : initial[1 - side] + 1 + sent[1 - side];
    capture.packet(
        Packets.tcp(
            toServer ? route : route.reversed(),
            initial[side] + 1 + position,
            acknowledged,
            flags,
            data));
    sent[side] = Math.max(sent[side], position + ((flags & SYN) == 0 ? 0 : 1) + data.length);
    return this;
  }
}
