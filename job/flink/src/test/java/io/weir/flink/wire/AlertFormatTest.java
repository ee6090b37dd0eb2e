package io.weir.flink.wire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.weir.rules.model.Alert;
import io.weir.rules.model.Direction;
import io.weir.rules.model.Endpoints;
import io.weir.rules.model.Match;
import io.weir.rules.model.Origin;
import io.weir.rules.model.Signature;
import io.weir.schemas.AlertRecord;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class AlertFormatTest {
  private static final Alert FULL =
      new Alert(
          "id",
          1_767_605_400_000_001L,
          "fl\u00f6w",
          Direction.TO_CLIENT,
          new Endpoints("::1", 80, "10.0.0.5", 49152, 6),
          new Origin("day.pcap", 12, "t", 3, 1L << 40, "web-1", "/a.log"),
          new Signature(
              "7",
              7,
              2,
              "m".repeat(2000),
              "category",
              1,
              List.of("url,a", "cve,b"),
              Map.of("k", List.of("v", "w"), "l", List.of("x"))),
          new Match(3, 9, "be", "text", "after", "http.uri"),
          5);
  private static final Alert BARE =
      new Alert(
          "id",
          -1,
          "",
          Direction.TO_SERVER,
          null,
          Origin.UNKNOWN,
          Signature.of("rule", "", "", 3),
          new Match(-1, 0, "", "", "", null),
          1);

  @Test
  void generatedClassReadsWhatIsWritten() throws IOException {
    for (Alert alert : List.of(FULL, BARE)) {
      byte[] avro = AlertFormat.write(alert, Format.AVRO);
      assertThat(AlertRecord.fromByteBuffer(ByteBuffer.wrap(avro)).getSignature().getRule())
          .isEqualTo(alert.signature().rule());
      assertThat(AlertFormat.read(avro)).isEqualTo(alert);
    }
  }

  @Test
  void jsonIsReadBack() {
    assertThat(AlertFormat.read(AlertFormat.write(FULL, Format.JSON))).isEqualTo(FULL);
  }

  @Test
  void otherValuesAreRefused() {
    byte[] cut = Arrays.copyOf(AlertFormat.write(FULL, Format.AVRO), 40);
    for (byte[] value : List.of(cut, new byte[0], "{}".getBytes(UTF_8), "text".getBytes(UTF_8))) {
      assertThatThrownBy(() -> AlertFormat.read(value))
          .isInstanceOf(MalformedRecordException.class);
    }
  }
}
