package io.weir.rules.ids;

import static org.assertj.core.api.Assertions.assertThat;

import io.weir.rules.model.Alert;
import io.weir.rules.model.Direction;
import io.weir.traffic.craft.CaptureBuilder;
import io.weir.traffic.craft.Packets;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FieldKeywordsTest {
  private static final String REQUEST =
      "POST /a/../b%2Ephp?q=1+2 HTTP/1.1\r\nHost: WWW.Example.org:80\r\nUser-Agent: probe  1\r\n"
          + "Cookie: id=7\r\nContent-Length: 13\r\n\r\nname=%2Fetc+x";
  private static final String RESPONSE =
      "HTTP/1.1 404 Not Found\r\nServer: tiny\r\nContent-Length: 8\r\n\r\naGVsbG8=";

  private static CaptureBuilder traffic() {
    CaptureBuilder capture = Sensor.tcp(talk -> talk.client(REQUEST).server(RESPONSE));
    capture.udp("10.0.0.5:5000", "192.0.2.53:53", Packets.dnsQuery("cdn.example.org"));
    capture.tcp("10.0.0.5:5001", "192.0.2.7:8443").open().client(Packets.clientHello("a.test"));
    capture.tcp("10.0.0.5:5002", "192.0.2.7:22").open().client("SSH-2.0-Tiny_1.0\r\n");
    return capture;
  }

  /** Options that alert once on that traffic, and like ones that do not. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      textBlock =
          """
          http.uri; content:"/b.php?q=1+2"; bsize:12;        ¦ http.uri; content:"%2E";
          content:"%2Ephp"; http_raw_uri;                    ¦ content:"b.php"; http_raw_uri;
          uricontent:"b.php"; urilen:12;                     ¦ urilen:12,raw;
          content:"php"; http_uri; isdataat:6,relative;      ¦ content:"php"; http_uri; isdataat:7,relative;
          content:"?q="; http_uri; pcre:"/^1/UR";            ¦ content:"?q="; http_uri; pcre:"/^2/UR";
          http.host; content:"www.example.org"; endswith;    ¦ http.host.raw; content:"www";
          http.method; content:"POST"; http.cookie; content:"id=7"; ¦ http.header; content:"id=7";
          http.user_agent; content:!"curl";                  ¦ http.referer; content:!"curl";
          http.referer; absent;                              ¦ http.user_agent; absent;
          http.referer; absent:or_else; content:"x";         ¦ http.host; absent:or_else; content:"z";
          http.user_agent; compress_whitespace; content:"probe 1"; ¦ http.user_agent; content:"probe 1";
          http.user_agent; strip_whitespace; to_uppercase; content:"PROBE1"; ¦ http.user_agent; to_uppercase; content:"probe";
          http.request_body; url_decode; content:"=/etc x";  ¦ http.request_body; content:"/etc";
          http.header_names; header_lowercase; content:"|0a|server"; ¦ http.header_names; content:"|0a|server";
          http.method; to_md5; content:"|a0 24 39 ec|"; startswith;  ¦ http.method; to_sha1; content:"|a0 24 39 ec|";
          http.method; xor:"20"; content:"post";             ¦ http.method; xor:"2000"; content:"post";
          http.uri; pcrexform:"q=(\\d)"; content:"1"; bsize:1; ¦ http.uri; pcrexform:"q=(\\d)"; content:"2";
          http.response_body; from_base64; content:"hello";  ¦ http.response_body; from_base64:offset 4; content:"hel";
          file_data; content:"aGVs";                         ¦ flow:to_server; file_data; content:"aGVs";
          http.stat_code; content:"404"; http.server; content:"tiny"; ¦ content:"200"; http_stat_code;
          flow:to_client; http.uri; content:"b.php"; file.data; content:"aGVs"; ¦ flow:to_client; http.uri; content:"c.php";
          content:"WWW.Ex"; http.uri; content:"b.php";       ¦ content:"tiny"; http.uri; content:"b.php";
          http.uri; content:"b.php"; pkt_data; content:"POST"; depth:4; ¦ http.uri; content:"b.php"; pkt_data; content:!"POST";
          http_uri; content:"q=1 2"; http_header; content:"|0d 0a 0d 0a|"; ¦ http_uri:path; content:"q=1";
          http_header:field user-agent; content:"probe",depth 5; ¦ http_header:field host; content:"probe";
          dns.query; dotprefix; content:".cdn.example.org"; endswith; ¦ dns_query; content:".cdn";
          dns.opcode:0;                                      ¦ dns.opcode:!0;
          tls.sni; content:"a.test"; bsize:6;                ¦ tls_sni; content:"b.test";
          ja3.string; content:"771,49199-49200,";            ¦ ja3s.string; content:"771";
          tls.version:1.2; ssl_state:client_hello;           ¦ ssl_version:tls1.0,sslv3;
          ssh.software; content:"Tiny";                      ¦ ssh.protoversion:1.5;
          """)
  void optionsMatchTheirFieldAlone(String matching, String other) {
    assertThat(Sensor.sids(traffic(), matching, other)).containsExactly(1);
  }

  @Test
  void pipelinedRequestsEachAlertUnderAnIdOfTheirOwn() {
    CaptureBuilder capture = Sensor.tcp(talk -> talk.client("GET /x HTTP/1.1\r\n\r\n".repeat(3)));
    List<Alert> alerts = Sensor.scan(capture, "http.uri; content:\"/x\";").alerts;
    assertThat(alerts).extracting(Alert::id).hasSize(3).doesNotHaveDuplicates();
  }

  @Test
  void anAlertDescribesItsRuleAndItsMatch() {
    Alert alert =
        Sensor.scan(
                traffic(),
                "msg:\"A\\; \\\"b\\\"\"; http.server; content:\"in\"; classtype:trojan-activity;"
                    + " reference:cve,2020-1; metadata:tag a, tag b c; target:dest_ip; gid:3; rev:4;")
            .alerts
            .get(0);
    assertThat(alert.signature().rule()).isEqualTo("3:1");
    assertThat(alert.signature().message()).isEqualTo("A; \"b\"");
    assertThat(alert.signature().revision()).isEqualTo(4);
    assertThat(alert.signature().category()).isEqualTo("A Network Trojan was detected");
    assertThat(alert.signature().severity()).isEqualTo(1);
    assertThat(alert.signature().references()).containsExactly("cve,2020-1");
    assertThat(alert.signature().metadata())
        .isEqualTo(Map.of("tag", List.of("a", "b c"), "target", List.of("dest_ip")));
    assertThat(alert.direction()).isEqualTo(Direction.TO_CLIENT);
    assertThat(alert.endpoints().sourcePort()).isEqualTo(80);
    assertThat(alert.match().buffer()).isEqualTo("http.server");
    assertThat(alert.match().end()).isEqualTo(3);
    assertThat(alert.match().excerpt()).isEqualTo("tiny");
  }
}
