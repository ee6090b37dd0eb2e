package io.weir.flink.wire;

import io.weir.rules.model.Direction;
import io.weir.rules.model.Endpoints;
import io.weir.rules.model.Origin;
import io.weir.rules.model.Payload;
import io.weir.schemas.PayloadRecord;
import io.weir.traffic.packet.PacketHeader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The {@link PayloadRecord} contract, written out field by field because every record passes here:
 * a decoded payload points into the Kafka record's array. A test holds it to the generated class.
 */
public final class PayloadAvro {
  private static final byte[] HEADER = Contract.headerOf(PayloadRecord.getClassSchema());
  private static final List<Payload.Kind> KINDS =
      List.of(Payload.Kind.STREAM, Payload.Kind.RECORD, Payload.Kind.PACKET);
  private static final int PACKET = 2;
  private static final int PROGRESS = 3;
  private static final int MOST_PARTITIONS = 1 << 16;

  /** The end of the year 9999, the last time that an alert can show. */
  static final long LAST_MICROS = 253_402_300_799_999_999L;

  private PayloadAvro() {}

  /** Whether a value starts as a payload record does. */
  public static boolean recognises(byte[] value) {
    return value.length >= HEADER.length
        && Arrays.equals(value, 0, HEADER.length, HEADER, 0, HEADER.length);
  }

  /** Decodes a record; the three last arguments are its place in Kafka. */
  public static Delivery read(byte[] value, @Nullable String topic, int partition, long offset) {
    Contract.checkHeader(value, HEADER, PayloadRecord.getClassSchema());
    AvroCursor in = new AvroCursor(value, Contract.HEADER_BYTES);
    int kind = in.readInt(0, PROGRESS, "kind");
    String flow = in.readName();
    String scope = in.readName();
    PlainJson.expect(scope.indexOf('\0') < 0, "scope", "free of NUL characters");
    Direction direction =
        in.readInt(0, 1, "direction") == 0 ? Direction.TO_SERVER : Direction.TO_CLIENT;
    long time = in.readLong(-LAST_MICROS, LAST_MICROS, "time_micros");
    boolean end = in.readBoolean();
    Endpoints endpoints = in.present() ? readEndpoints(in) : null;
    PacketHeader packet = PacketAvro.read(in, value, kind == PACKET, endpoints);
    Origin origin =
        in.present()
            ? new Origin(
                in.readOptionalName(),
                in.readLong(),
                topic,
                partition,
                offset,
                in.readOptionalName(),
                in.readOptionalName())
            : new Origin(null, 0, topic, partition, offset, null, null);
    boolean replayed = in.present();
    long sequence = replayed ? in.readLong() : 0;
    double speed = replayed ? in.readDouble() : 0;
    Delivery.Progress progress = in.present() ? readProgress(in) : null;
    int start = in.readTail();
    PlainJson.expect(
        (kind == PROGRESS) == (progress != null), "progress", "set for that kind alone");
    Payload payload =
        new Payload(
            kind == PROGRESS ? Payload.Kind.RECORD : KINDS.get(kind),
            flow,
            direction,
            time,
            value,
            start,
            value.length - start,
            end,
            endpoints,
            packet,
            origin);
    return new Delivery(payload, scope, sequence, speed, progress);
  }

  private static Endpoints readEndpoints(AvroCursor in) {
    return new Endpoints(
        in.readName(),
        in.readInt(-1, 0xFFFF, "src_port"),
        in.readName(),
        in.readInt(-1, 0xFFFF, "dest_port"),
        in.readInt(-1, 0xFF, "protocol"));
  }

  private static Delivery.Progress readProgress(AvroCursor in) {
    int partition = in.readInt(0, MOST_PARTITIONS - 1, "partition");
    return new Delivery.Progress(
        partition, in.readInt(partition + 1, MOST_PARTITIONS, "partitions"));
  }

  /** Encodes a record. */
  public static byte[] write(Delivery delivery) {
    Payload payload = delivery.payload();
    AvroBuffer head = new AvroBuffer(HEADER, 256);
    try {
      writeHead(delivery, head);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return head.finish(payload.data(), payload.offset(), payload.length());
  }

  private static void writeHead(Delivery delivery, AvroBuffer out) throws IOException {
    Payload payload = delivery.payload();
    Delivery.Progress progress = delivery.progress();
    out.writeEnum(progress != null ? PROGRESS : KINDS.indexOf(payload.kind()));
    out.writeString(payload.flow());
    out.writeString(delivery.scope());
    out.writeEnum(payload.direction() == Direction.TO_SERVER ? 0 : 1);
    out.writeLong(payload.timeMicros());
    out.writeBoolean(payload.endOfFlow());
    out.writeEndpoints(payload.endpoints());
    PacketAvro.write(payload.packet(), out);
    Origin origin = payload.origin();
    out.writeIndex(1);
    out.writeOptional(origin.input());
    out.writeLong(origin.line());
    out.writeOptional(origin.host());
    out.writeOptional(origin.file());
    out.writeIndex(delivery.sequence() == 0 ? 0 : 1);
    if (delivery.sequence() != 0) {
      out.writeLong(delivery.sequence());
      out.writeDouble(delivery.speed());
    }
    out.writeIndex(progress == null ? 0 : 1);
    if (progress != null) {
      out.writeInt(progress.partition());
      out.writeInt(progress.partitions());
    }
    out.writeInt(payload.length());
  }
}
