package io.weir.flink.wire;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.weir.rules.model.Direction;
import io.weir.rules.model.Endpoints;
import io.weir.rules.model.Payload;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PayloadJsonTest {
  private static final long KAFKA_TIME = 42;

  private static Payload read(String json, JsonFields fields) {
    return PayloadJson.read(json.replace('\'', '"').getBytes(UTF_8), fields, "topic", KAFKA_TIME);
  }

  private static Payload read(String json) {
    return read(json, JsonFields.DEFAULTS);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'@timestamp':'2026-01-05T09:30:00.000Z','message':'hello','host':{'name':'web-1'},'log':{'file':{'path':'/a.log'}}}",
        "{'timestamp':'2026-01-05T10:30:00+01:00','message':'hello','host':'web-1','file':'/a.log'}",
        "{'@timestamp':1767605400.0,'log':'hello\\n','host':'web-1','file':'/a.log'}",
        "{'timestamp':1767605400000,'log':'hello\\r\\n','host.name':'web-1','log.file.path':'/a.log'}",
        "{'timestamp':'1767605400000000000','message':'hello','host':'web-1','log.file':{'path':'/a.log'},'flow':{'id':'x'},'data':1}",
        "{'timestamp':'2026-01-05 09:30:00','message':'hello','host':'web-1','file':'/a.log'}",
        "\ufeff{'timestamp':'2026-01-05T04:00:00,000-0530','message':'hello','host':'web-1','file':'/a.log'}"
      })
  void shippersRecordsAreReadAsTheyCome(String json) {
    Payload payload = read(json);
    assertThat(payload.kind()).isEqualTo(Payload.Kind.RECORD);
    assertThat(payload.bytes()).asString(UTF_8).isEqualTo("hello");
    assertThat(payload.origin().host()).isEqualTo("web-1");
    assertThat(payload.origin().file()).isEqualTo("/a.log");
    assertThat(payload.timeMicros()).isEqualTo(1_767_605_400_000_000L);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"'Jan  5 09:30:00'", "'NaN'", "1e300", "''", "null", "'9999-99-99T00:00:00Z'"})
  void recordWithAnUnreadableTimeIsStillScanned(String time) {
    assertThat(read("{'message':'x','timestamp':" + time + "}").timeMicros()).isEqualTo(KAFKA_TIME);
  }

  @Test
  void logRecordThatHappensToHaveAFlowAndDataIsStillALogRecord() {
    Payload payload = read("{'message':'hello','flow':'checkout','data':'x'}");
    assertThat(payload.kind()).isEqualTo(Payload.Kind.RECORD);
    assertThat(payload.bytes()).asString(UTF_8).isEqualTo("hello");
  }

  @Test
  void otherFieldsCanBeNamed() {
    JsonFields fields =
        new JsonFields(List.of("event.original"), List.of("node"), List.of(), List.of());
    Payload payload = read("{'message':'no','event':{'original':'yes'},'node':'n'}", fields);
    assertThat(payload.bytes()).asString(UTF_8).isEqualTo("yes");
    assertThat(payload.origin().host()).isEqualTo("n");
  }

  @Test
  void bytesThatAreNotUtf8DoNotCostTheRecord() {
    byte[] latin1 = "{\"message\":\"caf\u00e9 evil\"}".getBytes(ISO_8859_1);
    assertThat(PayloadJson.read(latin1, JsonFields.DEFAULTS, "t", 0).bytes())
        .asString(UTF_8)
        .startsWith("caf")
        .endsWith(" evil");
  }

  @Test
  void recordWithAFlowIsAPieceOfIt() {
    Payload payload =
        read(
            "{'flow':7,'data_base64':'AP8=','direction':'to_client','end_of_flow':true,'src_ip':'a','dest_ip':'b','dest_port':80,'proto':'tcp'}");
    assertThat(payload.kind()).isEqualTo(Payload.Kind.STREAM);
    assertThat(payload.flow()).isEqualTo("7");
    assertThat(payload.bytes()).containsExactly(0, -1);
    assertThat(payload.direction()).isEqualTo(Direction.TO_CLIENT);
    assertThat(payload.endOfFlow()).isTrue();
    assertThat(payload.endpoints()).isEqualTo(new Endpoints("a", -1, "b", 80, 6));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "plain text|not JSON",
        "[1]|not a JSON object",
        "{'msg':'x'}|no text in message or log",
        "{'message':'a'}{'message':'b'}|not JSON",
        "{'flow':'f','data_base64':'!'}|not Base64",
        "{'flow':'f','data':'','direction':'up'}|direction must be"
      })
  void badRecordIsRefusedWithItsReason(String json, String reason) {
    assertThatThrownBy(() -> read(json))
        .isInstanceOf(MalformedRecordException.class)
        .hasMessageContaining(reason);
  }
}
