package io.weir.rules.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.weir.rules.model.Alert;
import io.weir.rules.model.Direction;
import io.weir.rules.model.Endpoints;
import io.weir.rules.model.Match;
import io.weir.rules.model.Origin;
import io.weir.rules.model.Signature;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class EveJsonTest {
  private static final Alert ALERT =
      new Alert(
          "id-1",
          1_767_605_400_000_001L,
          "1:AAAAAAAAAAAAAAAAAAAAAAAAAAA=",
          Direction.TO_CLIENT,
          new Endpoints("10.0.0.5", 49152, "192.0.2.7", 80, 6),
          new Origin("day.pcap", 9, "weir.payloads", 0, 12, "web-1", "/var/log/a"),
          new Signature(
              "1001",
              1001,
              2,
              "Say \"hi\"\n",
              "Test",
              2,
              List.of("cve,2026-1"),
              Map.of("tag", List.of("a"))),
          new Match(53, 57, "a ", "evil", " b", "http.uri"),
          3);

  @Test
  void lineHasSuricatasFieldsAndTheMatch() {
    assertThat(new String(EveJson.toBytes(ALERT), UTF_8))
        .startsWith("{\"timestamp\":\"2026-01-05T09:30:00.000001+0000\",\"event_type\":\"alert\",")
        .contains(
            "\"src_ip\":\"10.0.0.5\",\"src_port\":49152,\"dest_ip\":\"192.0.2.7\",\"dest_port\":80")
        .contains(
            "\"proto\":\"TCP\"", "\"community_id\":\"1:AAAA", "\"signature_id\":1001,\"rev\":2")
        .contains(
            "\"rule\":\"1001\"", "\"end\":57", "\"excerpt\":\"a evil b\"", "\"rules_version\":3")
        .doesNotContain("\n");
  }

  @Test
  void generatorFollowsTheRulesId() {
    Signature signature = new Signature("3:1001", 1001, 1, "", "", 1, List.of(), Map.of());
    Alert alert =
        new Alert(
            "id", 0, "f", Direction.TO_SERVER, null, Origin.UNKNOWN, signature, ALERT.match(), 1);
    assertThat(new String(EveJson.toBytes(alert), UTF_8))
        .contains("\"gid\":3,\"signature_id\":1001");
    assertThat(new String(EveJson.toBytes(ALERT), UTF_8)).contains("\"gid\":1,");
  }

  @Test
  void lineReadsBackAsTheSameAlert() {
    assertThat(EveJson.parse(EveJson.toBytes(ALERT))).isEqualTo(ALERT);
  }

  @Test
  void otherJsonIsRefused() {
    assertThatIllegalArgumentException().isThrownBy(() -> EveJson.parse("{}".getBytes(UTF_8)));
  }
}
