package io.weir.flink.wire;

import io.weir.rules.model.Endpoints;
import io.weir.traffic.packet.Address;
import io.weir.traffic.packet.PacketHeader;
import io.weir.traffic.packet.Route;
import java.io.IOException;
import org.apache.avro.io.BinaryEncoder;
import org.jspecify.annotations.Nullable;

/** The fields {@code tcp} and {@code headers} of a payload record. */
final class PacketAvro {
  private static final long LARGEST_UNSIGNED = 0xFFFFFFFFL;
  private static final int LONGEST_HEADERS = 1 << 17;

  private PacketAvro() {}

  /** Passes both fields; only a packet has a header. */
  static @Nullable PacketHeader read(
      AvroCursor in, byte[] value, boolean isPacket, @Nullable Endpoints endpoints) {
    boolean hasTcp = in.present();
    long sequence = hasTcp ? in.readLong(0, LARGEST_UNSIGNED, "seq") : 0;
    long acknowledgement = hasTcp ? in.readLong(0, LARGEST_UNSIGNED, "ack") : 0;
    int flags = hasTcp ? in.readInt(0, 0xFFF, "flags") : 0;
    boolean hasBytes = in.present();
    int ipLength = hasBytes ? in.readInt(20, LONGEST_HEADERS, "ip_length") : 0;
    int length = hasBytes ? in.readInt(ipLength, LONGEST_HEADERS, "the length of raw") : 0;
    int offset = in.skip(length);
    boolean isTunnel = hasBytes && in.readBoolean();
    boolean isReassembled = hasBytes && in.readBoolean();
    if (!isPacket) {
      return null;
    }
    Route route = route(endpoints);
    PlainJson.expect(hasTcp == route.isTcp(), "tcp", "set on TCP packets with ports alone");
    return new PacketHeader(
        route,
        sequence,
        acknowledgement,
        flags,
        value,
        offset,
        ipLength,
        length,
        isTunnel,
        isReassembled);
  }

  private static Route route(@Nullable Endpoints endpoints) {
    if (endpoints == null || endpoints.protocol() < 0) {
      throw new MalformedRecordException("a packet needs endpoints with a protocol");
    }
    return new Route(
        address(endpoints.sourceIp(), "src_ip"),
        endpoints.sourcePort(),
        address(endpoints.destinationIp(), "dest_ip"),
        endpoints.destinationPort(),
        endpoints.protocol());
  }

  private static Address address(String text, String field) {
    Address address = Address.parse(text);
    if (address == null) {
      throw new MalformedRecordException(field + " of a packet is not an IP address");
    }
    return address;
  }

  static void write(@Nullable PacketHeader packet, BinaryEncoder out) throws IOException {
    if (packet != null && packet.route().isTcp()) {
      out.writeIndex(1);
      out.writeLong(packet.sequence());
      out.writeLong(packet.acknowledgement());
      out.writeInt(packet.flags());
    } else {
      out.writeIndex(0);
    }
    if (packet != null && packet.length() > 0) {
      out.writeIndex(1);
      out.writeInt(packet.ipLength());
      out.writeBytes(packet.bytes(), packet.offset(), packet.length());
      out.writeBoolean(packet.isTunnel());
      out.writeBoolean(packet.isReassembled());
    } else {
      out.writeIndex(0);
    }
  }
}
