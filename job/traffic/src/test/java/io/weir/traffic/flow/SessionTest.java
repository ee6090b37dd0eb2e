package io.weir.traffic.flow;

import static io.weir.traffic.bytes.Bytes.u16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.weir.traffic.Dialogues;
import io.weir.traffic.Sightings;
import io.weir.traffic.app.AppProtocol;
import io.weir.traffic.app.Limit;
import io.weir.traffic.bytes.Slice;
import io.weir.traffic.bytes.StateWriter;
import io.weir.traffic.craft.CaptureBuilder;
import io.weir.traffic.craft.Packets;
import io.weir.traffic.packet.PacketHeader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SessionTest {
  @Test
  void cuttingReorderingRepeatingAndStoringChangeNothing() {
    for (Object[] dialogue : Dialogues.all()) {
      assertThat(Sightings.ofTurns(dialogue).fields).isNotEmpty();
      for (TrafficLimits limits : List.of(TrafficLimits.DEFAULTS, new TrafficLimits(250, 40))) {
        Sightings plain = new Sightings(Sightings.turns(null, dialogue).toBytes(), limits, 0);
        for (int seed = 0; seed < 40; seed++) {
          byte[] capture = Sightings.turns(new Random(seed), dialogue).toBytes();
          assertThat(new Sightings(capture, limits, seed % 3).outcome())
              .as("seed %d", seed)
              .isEqualTo(plain.outcome());
        }
      }
    }
  }

  @Test
  void shufflingBothDirectionsTogetherChangesNothing() {
    for (Object[] dialogue : Dialogues.all()) {
      for (int seed = 0; seed < 20; seed++) {
        Random random = new Random(4096L * seed);
        List<byte[]> packets = new ArrayList<>();
        Sightings ordered = Sightings.of(Sightings.turns(random, dialogue));
        for (PacketHeader header : ordered.headers) {
          int length = u16(header.bytes(), header.offset() + 2);
          packets.add(new Slice(header.bytes(), header.offset(), length).toArray());
        }
        Collections.shuffle(packets.subList(2, packets.size() - 3), random);
        CaptureBuilder shuffled = new CaptureBuilder();
        packets.forEach(shuffled::packet);
        assertThat(Sightings.of(shuffled).outcome())
            .as("seed %d", seed)
            .isEqualTo(ordered.outcome());
      }
    }
  }

  /** Each line is a session as version 1 stored it, halfway through one of these connections. */
  @Test
  void sessionsOfTheFirstVersionResume() throws IOException {
    List<String> stored = Files.readAllLines(Path.of("src/test/resources/sessions-v1.txt"));
    List<Object[]> dialogues =
        List.of(
            Dialogues.pipelined(),
            Dialogues.tls(),
            Dialogues.dns(),
            Dialogues.mail(),
            Dialogues.ssh());
    for (int i = 0; i < dialogues.size(); i++) {
      byte[] capture = Sightings.turns(new Random(4096), dialogues.get(i)).toBytes();
      Sightings unbroken = Sightings.of(capture);
      byte[] old = Base64.getDecoder().decode(stored.get(i));
      int halfway = unbroken.packets.size() / 2 + 1;
      assertThat(new Sightings(capture, TrafficLimits.DEFAULTS, halfway, now -> old).outcome())
          .isEqualTo(unbroken.outcome());
    }
  }

  @Test
  void damagedOrLaterStateIsRefused() {
    byte[] stored = new Session().toBytes();
    for (int i = 0; i < stored.length; i++) {
      byte[] damaged = stored.clone();
      damaged[i] ^= 1;
      byte[] cut = Arrays.copyOf(stored, i);
      assertThatThrownBy(() -> Session.fromBytes(damaged)).hasMessageContaining("damaged");
      assertThatThrownBy(() -> Session.fromBytes(cut)).hasMessageContaining("damaged");
    }
    assertThatThrownBy(() -> Session.fromBytes(new StateWriter(2).finish()))
        .hasMessageContaining("a later Weir");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "220 hello|EHLO me|SMTP",
        "220 hello|USER me|FTP",
        "220 hello|OPTS UTF8 ON|FTP",
        "220 (ftpd)||FTP",
        "+OK hello from POP3|USER me and more|OTHER",
        "* OK hello||IMAP",
        "|BREW /pot HTTP/1.1|HTTP",
        "HTTP/1.1 400 Bad|\1\2 not a request at all|HTTP",
        "|PRI * HTTP/2.0|HTTP2",
        "nothing, of any kind|nothing, of any kind|OTHER"
      })
  void protocolIsRecognisedByContent(String server, String client, AppProtocol expected) {
    Sightings seen =
        Sightings.ofTurns(
            "", server == null ? "" : server + "\r\n", client == null ? "" : client + "\r\n");
    assertThat(seen.protocols).containsExactly(expected);
  }

  @Test
  void smbAndDceRpcAreRecognised() {
    assertThat(Sightings.ofTurns(Packets.hex("00000040 fe534d42")).protocols)
        .containsExactly(AppProtocol.SMB);
    assertThat(Sightings.ofTurns(Packets.hex("05000b03 10000000")).protocols)
        .containsExactly(AppProtocol.DCERPC);
  }

  @Test
  void bytesKeptForDetectionAreBounded() {
    Sightings seen = Sightings.ofTurns("\1".repeat(50_000), Dialogues.OK);
    assertThat(seen.limits).contains("detection_limit");
    assertThat(seen.largestState).isLessThan(Opening.MOST_BYTES + 200);
  }

  @Test
  void manualNamesEveryLimit() throws IOException {
    String manual = Files.readString(Path.of("../../docs/traffic.md"));
    assertThat(Limit.values()).allMatch(limit -> manual.contains("`" + limit.label() + "`"));
  }
}
