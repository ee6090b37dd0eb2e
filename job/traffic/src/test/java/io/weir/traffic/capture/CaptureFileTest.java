package io.weir.traffic.capture;

import static io.weir.traffic.Encapsulations.INNER;
import static io.weir.traffic.Encapsulations.SEEN;
import static io.weir.traffic.bytes.Bytes.ascii;
import static io.weir.traffic.bytes.Bytes.u16;
import static io.weir.traffic.craft.Packets.hex;
import static io.weir.traffic.craft.Packets.join;
import static org.assertj.core.api.Assertions.assertThat;

import io.weir.traffic.Sightings;
import io.weir.traffic.craft.CaptureBuilder;
import io.weir.traffic.craft.Packets;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CaptureFileTest {
  private static final ByteOrder BIG = ByteOrder.BIG_ENDIAN;
  private static final ByteOrder LITTLE = ByteOrder.LITTLE_ENDIAN;

  @ParameterizedTest
  @CsvSource({
    "true,a1b2c3d4,123456",
    "false,a1b2c3d4,123456",
    "true,a1b23c4d,123456789",
    "false,a1b23c4d,123456789"
  })
  void pcapIsReadInEitherByteOrderAndResolution(boolean big, String magic, int fraction) {
    ByteOrder order = big ? BIG : LITTLE;
    byte[] file =
        join(
            words(
                order,
                HexFormat.fromHexDigits(magic),
                0,
                0,
                0,
                65535,
                101,
                7,
                fraction,
                INNER.length,
                INNER.length),
            INNER);
    Sightings seen = Sightings.of(file);
    assertThat(seen.packets).containsExactly(SEEN);
    assertThat(seen.times).containsExactly(7_123_456L);
  }

  static byte[] pcapng() {
    byte[] ethernet = Packets.ethernet(INNER);
    return join(
        block(LITTLE, 0x0a0d0d0a, words(LITTLE, 0x1a2b3c4d, 1, -1, -1)),
        block(LITTLE, 1, words(LITTLE, 1, 0)),
        block(LITTLE, 1, join(words(LITTLE, 101, 0), hex("0900 0100 09000000"))),
        block(LITTLE, 0xbad, new byte[40]),
        block(LITTLE, 6, join(words(LITTLE, 1, 0, 5000, INNER.length, INNER.length), INNER)),
        block(LITTLE, 6, join(words(LITTLE, 0, 0, 6, ethernet.length, ethernet.length), ethernet)),
        block(BIG, 0x0a0d0d0a, words(BIG, 0x1a2b3c4d, 1 << 16, -1, -1)),
        block(BIG, 1, hex("0065 0000 00000000 0009 0001 81000000 000e 0008 000000000000000a")),
        block(BIG, 6, join(words(BIG, 0, 0, 3, INNER.length, INNER.length), INNER)),
        block(BIG, 3, join(words(BIG, INNER.length), INNER)));
  }

  @Test
  void pcapngIsReadAcrossSectionsInterfacesAndClocks() {
    Sightings seen = Sightings.of(pcapng());
    assertThat(seen.failure).isNull();
    assertThat(seen.packets).containsExactly(SEEN, SEEN, SEEN, SEEN);
    assertThat(seen.times).containsExactly(5L, 6L, 11_500_000L, 11_500_000L);
  }

  @Test
  void fileCutOffAnywhereGivesAllThatCameBefore() {
    byte[] whole = new CaptureBuilder(101).frame(INNER).frame(INNER).frame(INNER).toBytes();
    int record = 16 + INNER.length;
    for (int length = 24; length < whole.length; length++) {
      Sightings seen = Sightings.of(Arrays.copyOf(whole, length));
      assertThat(seen.packets).hasSize((length - 24) / record);
      assertThat(seen.failure instanceof CutOffException).isEqualTo((length - 24) % record != 0);
    }
  }

  @Test
  void damageIsNamedAfterThePacketsBeforeIt() {
    byte[] good = new CaptureBuilder(101).frame(INNER).toBytes();
    Sightings seen = Sightings.of(join(good, words(LITTLE, 0, 0, -1, -1)));
    assertThat(seen.packets).containsExactly(SEEN);
    assertThat(seen.failure).hasMessage("the capture is damaged: a packet claims 4294967295 bytes");
    assertThat(Sightings.of(ascii("plain text")).failure).hasMessageContaining("not a pcap");
  }

  @Test
  void unknownLinkTypeIsNamedAndCounted() {
    Sightings seen = Sightings.of(new CaptureBuilder(189).frame(INNER).frame(INNER));
    assertThat(seen.reader.unknownLinkTypes()).containsExactly(Map.entry("189 (USB_LINUX)", 2L));
  }

  @Test
  void packetsStayIntactWhileReadingGoesOn() {
    CaptureBuilder capture = new CaptureBuilder();
    for (int i = 0; i < 300; i++) {
      capture.udp("10.0.0.5:" + (1 + i), "192.0.2.7:9", new byte[1400]);
    }
    capture.frame(join(Packets.ethernet(INNER), new byte[600_000]));
    Sightings seen = Sightings.of(capture);
    assertThat(seen.headers)
        .hasSize(301)
        .allMatch(it -> u16(it.bytes(), it.transportHeader().offset()) == it.route().sourcePort());
  }

  private static byte[] words(ByteOrder order, int... words) {
    ByteBuffer out = ByteBuffer.allocate(4 * words.length).order(order);
    Arrays.stream(words).forEach(out::putInt);
    return out.array();
  }

  private static byte[] block(ByteOrder order, int type, byte[] body) {
    byte[] padded = Arrays.copyOf(body, (body.length + 3) & ~3);
    return join(words(order, type, padded.length + 12), padded, words(order, padded.length + 12));
  }
}
