package io.weir.tests.bench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.weir.cli.scan.ScannerPass;
import io.weir.rules.model.Origin;
import io.weir.rules.model.Payload;
import io.weir.tests.cluster.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The parts of the benchmarks that could make a figure wrong without a sign. */
class BenchTest {
  private static final List<RuleLine> LITERALS =
      List.of(
          new RuleLine("Ab\\x2ec", "i"), new RuleLine("xyz\\xe9", ""), new RuleLine("ab\\.c", ""));

  @TempDir Path folder;

  private static PeersTrial trial() {
    return new PeersTrial(
        LITERALS,
        Stream.of("aB.C ab.c", "XYZ\u00e9", "xyz\u00e9", "none")
            .map(text -> Payload.record("f", 0, text.getBytes(ISO_8859_1), Origin.UNKNOWN))
            .toList());
  }

  @Test
  void everyPeerFindsWhatWeirFinds() throws IOException {
    for (Peer peer :
        List.of(new TriePeer(LITERALS), RegexPeer.jdk(LITERALS), RegexPeer.re2j(LITERALS))) {
      List<Integer> found = new ArrayList<>();
      peer.find("aB.C xyz\u00e9 XYZ\u00e9", found::add);
      assertThat(found).containsExactlyInAnyOrder(0, 1);
      assertThat(trial().compare("peer", peer, 0, 1).compared()).isEqualTo(3);
    }
  }

  @Test
  void aPeerThatDisagreesFailsTheRun() {
    Peer wrong =
        RegexPeer.jdk(List.of(new RuleLine(".", ""), new RuleLine(".", ""), new RuleLine(".", "")));
    assertThatThrownBy(() -> trial().compare("the peer", wrong, 0, 1))
        .hasMessageContaining("only the peer finds");
  }

  @Test
  void samplesMatchAndNearMissesDoNot() throws IOException {
    List<RuleLine> rules = List.of(new RuleLine("(key|token)=[0-9a-f]{8,12};", "i"));
    for (boolean spoiled : new boolean[] {false, true}) {
      Path file =
          Records.write(
              folder.resolve("in.jsonl"), Records.deal(RuleLine.samples(rules, 1400, spoiled)));
      long matches = new ScannerPass(RuleLine.compile(rules), Records.read(file)).run();
      assertThat(matches).isBetween(spoiled ? 0L : 1400L / 19, spoiled ? 0L : 1400L / 13);
    }
  }

  @Test
  void theSizingFollowsSectionsThatRanApart() throws IOException {
    Path page = Files.writeString(folder.resolve("page.md"), Checkout.read("docs/performance.md"));
    Report first = new Report(page, "");
    first.figure(Sizing.LITERALS_STATE, 50);
    first.figure(Sizing.LITERALS_STORED, 2e6);
    first.finish();
    Report second = new Report(page, "");
    second.figure(Sizing.LITERALS_MICROS, 14);
    second.finish();
    assertThat(Files.readString(page))
        .contains("busy | 179 |", "each | 537 |", "timer) | 2.00 |", "S + C × R | 2.36 |");
  }
}
