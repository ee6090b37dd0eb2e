package io.weir.traffic.dns;

import static io.weir.traffic.craft.Packets.dnsQuery;
import static io.weir.traffic.craft.Packets.hex;
import static org.assertj.core.api.Assertions.assertThat;

import io.weir.traffic.Dialogues;
import io.weir.traffic.Sightings;
import io.weir.traffic.app.AppProtocol;
import io.weir.traffic.app.Field;
import io.weir.traffic.craft.CaptureBuilder;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DnsTest {
  private static Sightings sent(String to, byte[] message) {
    return Sightings.of(new CaptureBuilder().udp("10.0.0.5:4000", to, message));
  }

  @ParameterizedTest
  @ValueSource(strings = {"192.0.2.7:53", "192.0.2.7:5353", "192.0.2.7:9999"})
  void queryIsFoundOnAnyPort(String server) {
    assertThat(sent(server, dnsQuery("Www.example.org")).values(Field.DNS_QUERY))
        .containsExactly("Www.example.org");
  }

  @Test
  void lookalikesAreNotDns() {
    assertThat(sent("224.0.0.251:5353", dnsQuery("printer.local")).protocols)
        .containsExactly(AppProtocol.OTHER);
    assertThat(sent("192.0.2.7:123", new byte[48]).protocols).containsExactly(AppProtocol.OTHER);
  }

  @Test
  void everyQuestionIsGivenAndPointersAreFollowedButNotInCircles() {
    byte[] message =
        hex("0001 0100 0003 000000000000 0161 0162 00 00010001 0163 c00e 00010001 c01d 00010001");
    assertThat(sent("192.0.2.7:53", message).values(Field.DNS_QUERY))
        .containsExactly("a.b", "c.b", "");
  }

  @Test
  void queryThatIsCutOffGivesItsNameAndIsCounted() {
    byte[] whole = dnsQuery("a.example");
    Sightings seen = sent("192.0.2.7:53", Arrays.copyOf(whole, whole.length - 2));
    assertThat(seen.values(Field.DNS_QUERY)).containsExactly("a.example");
    assertThat(seen.limits).containsExactly("dns_malformed");
  }

  @Test
  void responseSeenFirstComesFromTheServer() {
    byte[] response = dnsQuery("a.example");
    response[2] |= (byte) 0x80;
    Sightings seen =
        Sightings.of(new CaptureBuilder().udp("192.0.2.7:53", "10.0.0.5:4000", response));
    assertThat(seen.states).containsExactly("<");
    assertThat(seen.values(Field.DNS_QUERY)).isEmpty();
  }

  @Test
  void queriesOverTcpAreFoundOnAnyPort() {
    assertThat(Sightings.ofTurns(Dialogues.dns()).values(Field.DNS_QUERY))
        .containsExactly("a.example", "B.example");
  }
}
