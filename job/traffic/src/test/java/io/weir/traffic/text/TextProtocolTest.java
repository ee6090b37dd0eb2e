package io.weir.traffic.text;

import static org.assertj.core.api.Assertions.assertThat;

import io.weir.traffic.Dialogues;
import io.weir.traffic.Sightings;
import io.weir.traffic.app.Field;
import io.weir.traffic.craft.Packets;
import org.junit.jupiter.api.Test;

class TextProtocolTest {
  @Test
  void attachmentsAreDecodedFromDataAndFromChunks() {
    Sightings seen = Sightings.ofTurns(Dialogues.mail());
    assertThat(seen.values(Field.FILE_NAME)).containsExactly("a.exe", "b");
    assertThat(seen.values(Field.FILE_DATA)).containsExactly("MZ program", "Ab");
  }

  @Test
  void tlsIsFoundAfterStartTlsAndAuthTls() {
    assertThat(Sightings.ofTurns(Dialogues.mail()).values(Field.TLS_SNI))
        .containsExactly("mail.example");
    Sightings ftp =
        Sightings.ofTurns("", "220 hi\r\n", "AUTH TLS\r\n", "234 ok\r\n", Packets.clientHello("f"));
    assertThat(ftp.values(Field.TLS_SNI)).containsExactly("f");
  }

  @Test
  void sshGivesItsBannersAndStopsAtNewKeys() {
    Sightings seen = Sightings.ofTurns(Dialogues.ssh());
    assertThat(seen.fields)
        .containsExactly(
            "SSH_PROTO=2.0",
            "SSH_SOFTWARE=client_1.0 a comment",
            "SSH_PROTO=1.99",
            "SSH_SOFTWARE=server-2");
    assertThat(seen.toServer).doesNotContain("secret");
  }
}
