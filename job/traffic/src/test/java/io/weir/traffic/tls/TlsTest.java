package io.weir.traffic.tls;

import static io.weir.traffic.craft.Packets.handshake;
import static io.weir.traffic.craft.Packets.hex;
import static io.weir.traffic.craft.Packets.join;
import static io.weir.traffic.craft.Packets.vector;
import static org.assertj.core.api.Assertions.assertThat;

import io.weir.traffic.Dialogues;
import io.weir.traffic.Sightings;
import io.weir.traffic.app.Field;
import io.weir.traffic.bytes.Slice;
import io.weir.traffic.craft.Packets;
import java.util.Arrays;
import java.util.Collections;
import org.junit.jupiter.api.Test;

class TlsTest {
  @Test
  void handshakeGivesItsNamesAndFingerprints() {
    Sightings seen = Sightings.ofTurns(Dialogues.tls());
    assertThat(seen.fields)
        .contains(
            "TLS_SNI=www.example.org",
            "TLS_VERSION=\3\3",
            "JA3_STRING=771,49199-49200,0-10-11,29-23,0",
            "JA3_HASH=80e5846c1d92266b7b37081b962a92c3",
            "JA3S_STRING=771,49199,65281",
            "JA3S_HASH=fbe78c619e7ea20046131294ad087f05",
            "TLS_CERTS=" + Slice.of(Dialogues.CERTIFICATE),
            "TLS_CERT_SUBJECT=C=XX, O=Org, CN=www.example.org",
            "TLS_CERT_ISSUER=CN=Test CA",
            "TLS_CERT_SERIAL=00:AB:01");
    assertThat(seen.values(Field.TLS_CERT_FINGERPRINT).get(0))
        .matches("([0-9a-f]{2}:){19}[0-9a-f]{2}");
    assertThat(seen.limits).isEmpty();
  }

  @Test
  void streamsEndWhereCiphertextBegins() {
    Sightings seen = Sightings.ofTurns(Dialogues.tls());
    assertThat(seen.toServer).contains("www.example.org").doesNotContain("secret");
    assertThat(seen.toClient).contains("Test CA").doesNotContain("secret");
  }

  @Test
  void greaseIsLeftOutAndTheVersionComesFromItsExtension() {
    byte[] extensions = hex("1a1a 0000 002b 0005 04 2a2a 0304 0010 0005 0003 026832");
    Sightings seen =
        Sightings.ofTurns(
            handshake(
                1,
                join(
                    hex("0303"),
                    new byte[32],
                    hex("00 0004 0a0a 1301 0100"),
                    vector(2, extensions))));
    assertThat(seen.fields)
        .contains("JA3_STRING=771,4865,43-16,,", "TLS_VERSION=\3\4", "TLS_ALPN=h2");
  }

  @Test
  void certificateIsFoundAfterAHelloOfSsl2() {
    Sightings seen = Sightings.ofTurns(hex("8009 01 0301 000000000000"), Dialogues.tls()[1]);
    assertThat(seen.fields).contains("TLS_VERSION=\3\1", "TLS_CERT_ISSUER=CN=Test CA");
  }

  @Test
  void helloThatIsCutOffGivesWhatItHasAndIsCounted() {
    byte[] hello = Packets.clientHello("a.example");
    Sightings seen = Sightings.ofTurns(Arrays.copyOf(hello, hello.length - 9));
    assertThat(seen.values(Field.TLS_SNI)).containsExactly("a.example");
    assertThat(seen.limits).containsExactly("tls_malformed");
  }

  @Test
  void handshakeMessageIsBounded() {
    byte[] record = join(hex("160303"), vector(2, new byte[1 << 14]));
    byte[] endless =
        join(
            hex("160303 0004 01ffffff"),
            join(Collections.nCopies(12, record).toArray(byte[][]::new)));
    Sightings seen = Sightings.ofTurns(endless);
    assertThat(seen.limits).contains("tls_handshake_limit");
    assertThat(seen.largestState).isLessThan(RecordReader.LONGEST_MESSAGE + 500);
  }
}
