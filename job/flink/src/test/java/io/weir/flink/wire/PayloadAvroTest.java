package io.weir.flink.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.weir.rules.model.Direction;
import io.weir.rules.model.Endpoints;
import io.weir.rules.model.Origin;
import io.weir.rules.model.Payload;
import io.weir.schemas.PacketHeaders;
import io.weir.schemas.PayloadDirection;
import io.weir.schemas.PayloadEndpoints;
import io.weir.schemas.PayloadKind;
import io.weir.schemas.PayloadRecord;
import io.weir.schemas.PayloadSource;
import io.weir.schemas.ReplayPosition;
import io.weir.schemas.ReplayProgress;
import io.weir.schemas.TcpFields;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PayloadAvroTest {
  private static PayloadRecord full() {
    return PayloadRecord.newBuilder()
        .setKind(PayloadKind.PACKET)
        .setFlow("1:fl\u00f6w")
        .setScope("replay")
        .setDirection(PayloadDirection.TO_CLIENT)
        .setTimeMicros(1_700_000_000_000_001L)
        .setEndOfFlow(true)
        .setEndpoints(new PayloadEndpoints("10.0.0.5", 49152, "192.0.2.7", 80, 6))
        .setTcp(new TcpFields(0xFFFFFFFFL, 7L, 0x18))
        .setHeaders(
            new PacketHeaders(
                20,
                ByteBuffer.wrap(
                    HexFormat.of().parseHex("4500001700010000" + "3f0600000a000005c0000207")),
                false,
                true))
        .setSource(new PayloadSource("day.pcap", 12L, "web-1", null))
        .setReplay(new ReplayPosition(99L, 0.5))
        .setData(ByteBuffer.wrap(new byte[] {0, -1, 'x'}))
        .build();
  }

  private static byte[] encode(PayloadRecord record) throws IOException {
    return record.toByteBuffer().array();
  }

  @Test
  void whatAvroWritesIsRead() throws IOException {
    Delivery read = PayloadAvro.read(encode(full()), "t", 3, 41);

    Payload payload = read.payload();
    assertThat(payload.kind()).isEqualTo(Payload.Kind.PACKET);
    assertThat(payload.flow()).isEqualTo("1:fl\u00f6w");
    assertThat(payload.direction()).isEqualTo(Direction.TO_CLIENT);
    assertThat(payload.endpoints()).isEqualTo(new Endpoints("10.0.0.5", 49152, "192.0.2.7", 80, 6));
    assertThat(payload.packet().sequence()).isEqualTo(0xFFFFFFFFL);
    assertThat(payload.packet().route().source()).hasToString("10.0.0.5");
    assertThat(payload.packet().ttl()).isEqualTo(63);
    assertThat(payload.packet().isReassembled()).isTrue();
    assertThat(payload.origin()).isEqualTo(new Origin("day.pcap", 12, "t", 3, 41, "web-1", null));
    assertThat(payload.bytes()).containsExactly(0, -1, 'x');
    assertThat(read.scope()).isEqualTo("replay");
    assertThat(read.sequence()).isEqualTo(99);
  }

  @Test
  void whatIsWrittenIsWhatAvroWrites() throws IOException {
    byte[] avro = encode(full());
    assertThat(PayloadAvro.write(PayloadAvro.read(avro, "t", 0, 0))).isEqualTo(avro);
  }

  @Test
  void packetWithoutWhatReassemblyNeedsIsRefusedByTheField() throws IOException {
    PayloadRecord noTcp = full();
    noTcp.setTcp(null);
    PayloadRecord named = full();
    named.getEndpoints().setSrcIp("localhost");
    PayloadRecord nowhere = full();
    nowhere.setEndpoints(null);
    assertThatThrownBy(() -> PayloadAvro.read(encode(noTcp), "t", 0, 0))
        .hasMessageContaining("tcp");
    assertThatThrownBy(() -> PayloadAvro.read(encode(named), "t", 0, 0))
        .hasMessageContaining("src_ip");
    assertThatThrownBy(() -> PayloadAvro.read(encode(nowhere), "t", 0, 0))
        .hasMessageContaining("endpoints");
  }

  @Test
  void progressMarkIsReadByAvro() throws IOException {
    PayloadRecord mark =
        PayloadRecord.fromByteBuffer(
            ByteBuffer.wrap(PayloadAvro.write(Delivery.mark("s", 5, 2, 4))));
    assertThat(mark.getKind()).isEqualTo(PayloadKind.PROGRESS);
    assertThat(mark.getProgress()).isEqualTo(new ReplayProgress(2, 4));
    assertThat(mark.getReplay().getSequence()).isEqualTo(5);
  }

  @Test
  void recordCutOffAnywhereIsRefused() throws IOException {
    byte[] avro = encode(full());
    for (int length = 0; length < avro.length; length++) {
      byte[] cut = Arrays.copyOf(avro, length);
      assertThatThrownBy(() -> PayloadAvro.read(cut, "t", 0, 0))
          .isInstanceOf(MalformedRecordException.class);
    }
  }

  @Test
  void damagedRecordIsReadOrRefusedButRaisesNothingElse() throws IOException {
    Random random = new Random(1);
    byte[] avro = encode(full());
    int refused = 0;
    for (int round = 0; round < 20_000; round++) {
      byte[] damaged = avro.clone();
      damaged[Contract.HEADER_BYTES + random.nextInt(avro.length - Contract.HEADER_BYTES)] =
          (byte) random.nextInt();
      try {
        PayloadAvro.read(damaged, "t", 0, 0);
      } catch (MalformedRecordException e) {
        refused++;
      }
    }
    assertThat(refused).isBetween(1_000, 19_000);
  }

  @Test
  void recordOfAnotherSchemaIsRefusedByItsFingerprint() throws IOException {
    byte[] avro = encode(full());
    avro[2]++;
    assertThatThrownBy(() -> PayloadAvro.read(avro, "t", 0, 0)).hasMessageContaining("fingerprint");
  }
}
