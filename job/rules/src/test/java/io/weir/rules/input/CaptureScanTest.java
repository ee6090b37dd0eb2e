package io.weir.rules.input;

import static io.weir.traffic.bytes.Bytes.ascii;
import static org.assertj.core.api.Assertions.assertThat;

import io.weir.rules.FlowInspector;
import io.weir.rules.FlowState;
import io.weir.rules.Rig;
import io.weir.rules.RuleSet;
import io.weir.rules.model.Alert;
import io.weir.rules.model.Direction;
import io.weir.rules.model.Endpoints;
import io.weir.rules.model.Payload;
import io.weir.traffic.craft.CaptureBuilder;
import io.weir.traffic.craft.Conversation;
import io.weir.traffic.craft.Packets;
import io.weir.traffic.packet.Route;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;

/** Captures as inputs, and what pattern rules see of them. */
class CaptureScanTest {
  private static final RuleSet RULES =
      Rig.compile("rules.txt", "file:/\\/etc\\/passwd/\nfirst:/^hello/\nlast:/bye$/\n");

  private final CaptureBuilder capture = new CaptureBuilder();
  private final Conversation tcp = capture.tcp("10.0.0.5:49152", "192.0.2.7:80");
  private final List<InputProblem> problems = new ArrayList<>();

  /** Either stores the flow's state after every payload, or inspects them all in batches. */
  private Rig scan(byte[] file, boolean stores) {
    Rig rig = new Rig();
    FlowInspector inspector = new FlowInspector(RULES, Rig.ALL_MATCHES, rig);
    Map<String, FlowState> flows = new HashMap<>();
    try (PayloadReader reader =
        Inputs.open(
            "a.pcap", new ByteArrayInputStream(file), ReadOptions.DEFAULTS, problems::add)) {
      for (Payload payload; (payload = reader.next()) != null; ) {
        FlowState state = flows.computeIfAbsent(payload.flow(), flow -> new FlowState());
        inspector.add(state, payload);
        if (stores && state.isOpen()) {
          inspector.flush();
          flows.put(payload.flow(), FlowState.fromBytes(state.toBytes()));
        }
      }
    }
    inspector.flush();
    assertThat(flows.values()).noneMatch(FlowState::isOpen);
    return rig;
  }

  private Rig scan() {
    return scan(capture.toBytes(), true);
  }

  @Test
  void cuttingReorderingAndRepeatingSegmentsChangesNoMatch() {
    for (int seed = 0; seed < 100; seed++) {
      CaptureBuilder scrambled = new CaptureBuilder();
      scrambled
          .tcp("10.0.0.5:49152", "192.0.2.7:80")
          .scrambled(new Random(seed))
          .open()
          .client("hello, cat /etc/passwd")
          .server("no /etc/passwd, hello, bye")
          .close();
      assertThat(scan(scrambled.toBytes(), seed % 2 == 0).ends())
          .containsExactly("first@5", "file@22", "file@14", "last@26");
    }
  }

  @Test
  void alertNamesItsSenderAndItsPacket() {
    tcp.open().server("/etc/passwd");
    Alert alert = scan().alerts.get(0);
    assertThat(alert.direction()).isEqualTo(Direction.TO_CLIENT);
    assertThat(alert.endpoints()).isEqualTo(new Endpoints("192.0.2.7", 80, "10.0.0.5", 49152, 6));
    assertThat(alert.origin().line()).isEqualTo(4);
  }

  @Test
  void noMatchSpansAGapAndOffsetsCountIt() {
    tcp.open()
        .client("/etc/")
        .lose(true, 10)
        .client("passwd /etc/passwd")
        .lose(true, 1)
        .client("hello")
        .close();
    assertThat(scan().ends()).containsExactly("file@33");
    assertThat(scan().limits).containsExactly("tcp_gap", "tcp_gap");
  }

  @Test
  void streamsAreScannedToAnyDepth() {
    tcp.open().client(new byte[1_100_000]).client("/etc/passwd");
    assertThat(scan().ends()).containsExactly("file@1100011");
  }

  @Test
  void reusedPortsBeginNewStreams() {
    tcp.open().client("hello /etc/").close();
    capture.tcp("10.0.0.5:49152", "192.0.2.7:80").initialSequences(7, 9).open().client("hello");
    assertThat(scan(capture.toBytes(), false).ends()).containsExactly("first@5", "first@5");
  }

  @Test
  void eachDatagramStandsAloneAndATunnelDoesNotDoubleIt() {
    capture
        .udp("10.0.0.5:1", "192.0.2.7:2", ascii("/etc/"))
        .udp("10.0.0.5:1", "192.0.2.7:2", ascii("passwd"));
    byte[] inner =
        Packets.udp(Packets.route("10.0.0.5:1", "192.0.2.7:2", Route.UDP), ascii("/etc/passwd"));
    capture.udp(
        "1.1.1.1:1",
        "2.2.2.2:4789",
        Packets.join(Packets.hex("0800000000000100"), Packets.ethernet(inner)));
    assertThat(scan().ends()).containsExactly("file@11");
  }

  @Test
  void cutOffCaptureGivesWhatCameBeforeAndAWarningEvenIfCompressed() throws IOException {
    tcp.open().client("/etc/passwd");
    byte[] plain = capture.toBytes();
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(plain);
    }
    for (byte[] file : List.of(plain, packed.toByteArray())) {
      assertThat(scan(Arrays.copyOf(file, file.length - 12), true).ends())
          .containsExactly("file@11");
    }
    assertThat(problems)
        .hasSize(2)
        .containsOnly(new InputProblem("a.pcap", 0, "the capture is cut off after packet 4", true));
  }

  @Test
  void whatCannotBeDecodedIsNamed() {
    scan(
        capture.frame(new byte[3]).frame(Packets.hex("ffffffffffff 020000000001 0806")).toBytes(),
        true);
    scan(new CaptureBuilder(189).frame(new byte[3]).toBytes(), true);
    assertThat(problems)
        .map(InputProblem::toString)
        .containsExactly(
            "a.pcap: warning: packets not scanned in full: not_ip 1, malformed_link 1",
            "a.pcap: unknown link type 189 (USB_LINUX): 1 packet not scanned");
  }
}
