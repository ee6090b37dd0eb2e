package io.weir.rules.model;

import io.weir.traffic.packet.PacketHeader;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Bytes to inspect, and where they belong. The bytes are {@code data[offset, offset + length)}; the
 * array may be shared between payloads and is never written to.
 *
 * @param flow the flow's name; for a standalone record, any name for its source
 * @param timeMicros microseconds since 1970
 * @param endOfFlow whether the flow ends, in both directions, after these bytes
 * @param endpoints sender and receiver of this payload
 * @param packet the headers; present on a {@link Kind#PACKET} and on no other kind
 */
public record Payload(
    Kind kind,
    String flow,
    Direction direction,
    long timeMicros,
    byte[] data,
    int offset,
    int length,
    boolean endOfFlow,
    @Nullable Endpoints endpoints,
    @Nullable PacketHeader packet,
    Origin origin) {

  private static final byte[] NO_BYTES = {};

  /** How a payload relates to the others of its flow. */
  public enum Kind {
    /** The next bytes of one direction of a flow. */
    STREAM,
    /**
     * Stands alone, like a log line: {@code ^} and {@code $} are its ends, and no state is kept.
     */
    RECORD,
    /** The payload of one network packet. Its session works out the direction. */
    PACKET
  }

  public Payload {
    Objects.checkFromIndexSize(offset, length, data.length);
    if ((kind == Kind.PACKET) != (packet != null)) {
      throw new IllegalArgumentException("a packet has headers, and no other payload does");
    }
  }

  /** The next bytes of a flow that has one direction and no addresses. */
  public static Payload stream(String flow, long timeMicros, byte[] data, Origin origin) {
    return plain(Kind.STREAM, flow, timeMicros, data, false, origin);
  }

  /** A standalone record. */
  public static Payload record(String flow, long timeMicros, byte[] data, Origin origin) {
    return plain(Kind.RECORD, flow, timeMicros, data, false, origin);
  }

  /** The marker that ends a flow. */
  public static Payload end(String flow, long timeMicros, Origin origin) {
    return plain(Kind.STREAM, flow, timeMicros, NO_BYTES, true, origin);
  }

  private static Payload plain(
      Kind kind, String flow, long time, byte[] data, boolean end, Origin origin) {
    return new Payload(
        kind, flow, Direction.TO_SERVER, time, data, 0, data.length, end, null, null, origin);
  }

  /** The bytes alone; a copy only where they are a part of {@link #data}. */
  public byte[] bytes() {
    return length == data.length ? data : Arrays.copyOfRange(data, offset, offset + length);
  }
}
