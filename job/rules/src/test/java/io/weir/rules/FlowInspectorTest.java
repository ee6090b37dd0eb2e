package io.weir.rules;

import static io.weir.rules.Rig.ALL_MATCHES;
import static io.weir.rules.Rig.compile;
import static io.weir.rules.Rig.piece;
import static io.weir.rules.Rig.scanFlow;
import static io.weir.rules.Rig.scanLine;
import static io.weir.rules.model.InspectOptions.DEFAULTS;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.weir.engine.CompileOptions;
import io.weir.rules.model.Alert;
import io.weir.rules.model.Direction;
import io.weir.rules.model.Endpoints;
import io.weir.rules.model.Match;
import io.weir.rules.model.Origin;
import io.weir.rules.model.Payload;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class FlowInspectorTest {

  @Test
  void alertCarriesTheMatchItsStartAndItsSurroundings() {
    RuleSet rules = compile("r.txt", "7:/user=\\w+;/ # A login");
    Alert alert = scanLine(rules, "é\tuser=bob;\u001b[2J").get(0);
    assertThat(alert.match()).isEqualTo(new Match(3, 12, "é\\t", "user=bob;", "\\x1b[2J", null));
    assertThat(alert.signature().number()).isEqualTo(7);
    assertThat(alert.signature().message()).isEqualTo("A login");
    assertThat(alert.origin().line()).isEqualTo(1);
  }

  @Test
  void alertComesAtTheFirstEndAndShowsTheWholeMatch() {
    RuleSet rules = compile("r.txt", "1:/id=\\d+/");
    assertThat(scanLine(rules, "id=123;").get(0).match())
        .isEqualTo(new Match(0, 4, "", "id=123", ";", null));
    assertThat(scanLine(rules, ALL_MATCHES, "a", "id=12;"))
        .extracting(it -> it.match().text())
        .containsExactly("id=1", "id=12");
  }

  @Test
  void matchSplitOverRecordsIsFoundWithItsText() {
    RuleSet rules = compile("r.txt", "1:/\\/etc\\/passwd/\n2:/id=\\d+;/");
    Rig rig = scanFlow(rules, DEFAULTS, "GET /etc/passw", "d?id=1", "23;");
    assertThat(rig.ends()).containsExactly("1@15", "2@23");
    assertThat(rig.alerts)
        .extracting(it -> it.match().text())
        .containsExactly("/etc/passwd", "id=123;");
    assertThat(rig.alerts).extracting(it -> it.match().start()).containsExactly(4L, 16L);
  }

  @Test
  void startIsUnknownWhenTheMatchBeganLongBefore() {
    Rig rig = scanFlow(compile("r.txt", "1:/a+b/"), DEFAULTS, "x" + "a".repeat(500), "ab");
    assertThat(rig.alerts.get(0).match().start()).isEqualTo(-1);
    assertThat(rig.alerts.get(0).match().text()).startsWith("…a").endsWith("ab");
  }

  @Test
  void ruleAlertsOnceARecordUnlessAllMatchesAreWanted() {
    RuleSet rules = compile("r.txt", "1:/ab/");
    assertThat(scanFlow(rules, DEFAULTS, "abab", "ab").ends()).containsExactly("1@2", "1@6");
    assertThat(scanFlow(rules, ALL_MATCHES, "abab", "ab").ends())
        .containsExactly("1@2", "1@4", "1@6");
  }

  @Test
  void matchSettledByTheNextRecordCountsForItsOwn() {
    RuleSet rules = compile("r.txt", "1:/ab\\b/");
    assertThat(scanFlow(rules, DEFAULTS, "ab ab", " ").ends()).containsExactly("1@2");
    assertThat(scanFlow(rules, DEFAULTS, "ab ab").ends()).containsExactly("1@2");
    assertThat(scanFlow(rules, DEFAULTS, "ab", " ab ").ends()).containsExactly("1@2", "1@5");
  }

  @Test
  void standaloneRecordsHaveTheirOwnEnds() {
    RuleSet rules = compile("r.txt", "1:/^ab$/");
    assertThat(scanLine(rules, "ab")).hasSize(1);
    assertThat(scanLine(rules, "abab")).isEmpty();
  }

  @Test
  void directionsAreApartAndIdleEndSettlesBoth() {
    Rig rig = new Rig();
    FlowInspector inspector = new FlowInspector(compile("r.txt", "1:/ab$/"), DEFAULTS, rig);
    Endpoints up = new Endpoints("10.0.0.1", 1234, "10.0.0.2", 80, 6);
    FlowState state = new FlowState();
    inspector.add(state, directed(Direction.TO_SERVER, up, "a"));
    inspector.add(state, directed(Direction.TO_CLIENT, up.reversed(), "xxab"));
    inspector.inspect(state, directed(Direction.TO_SERVER, up, "b"));
    assertThat(rig.alerts).isEmpty();
    state = FlowState.fromBytes(state.toBytes());
    inspector.end(state, "f");
    assertThat(rig.ends()).containsExactly("1@2", "1@4");
    assertThat(rig.alerts).extracting(Alert::endpoints).containsExactly(up, up.reversed());
    assertThat(rig.alerts).extracting(Alert::timeMicros).containsOnly(5L);
    assertThat(state.isOpen()).isFalse();
  }

  @Test
  void spentBudgetIsCountedForItsRule() {
    RuleSet rules = compile("r.txt", "slow:/^(a+)+\\1(?<!a)b/");
    Rig rig = scanFlow(rules, DEFAULTS, "a".repeat(60) + "b");
    assertThat(rig.limits).containsExactly("step_budget slow");
  }

  @Test
  void alertsAreTheSameHoweverPayloadsAreBatchedAndStatesStored() {
    LoadedRules loaded =
        Rig.load(
            Rig.file("r.txt", "1:/ab/\n2:/a.{3}b\\b/\n3:/^b+a/\n4:/a$/\n5:/b[^ ]*\\.a/"),
            Rig.file("l.txt", "a.ab\nb.ba"));
    RuleSet rules = RuleSet.compile(loaded.rules(), CompileOptions.defaults());
    for (int seed = 0; seed < 20; seed++) {
      Random random = new Random(seed);
      List<Payload> payloads = randomPayloads(random);
      Rig single = new Rig();
      Rig batched = new Rig();
      FlowInspector one = new FlowInspector(RuleSet.fromBytes(rules.toBytes()), DEFAULTS, single);
      FlowInspector many = new FlowInspector(rules, DEFAULTS, batched);
      Map<String, byte[]> stored = new HashMap<>();
      Map<String, FlowState> live = new HashMap<>();
      for (Payload payload : payloads) {
        FlowState state =
            FlowState.fromBytes(stored.getOrDefault(payload.flow(), new FlowState().toBytes()));
        one.inspect(state, payload);
        stored.put(payload.flow(), state.toBytes());
        many.add(live.computeIfAbsent(payload.flow(), flow -> new FlowState()), payload);
        if (random.nextInt(20 * seed + 1) == 0) {
          many.flush();
        }
      }
      many.flush();
      assertThat(batched.alerts)
          .as("seed %d", seed)
          .isEqualTo(single.alerts)
          .hasSizeGreaterThan(100);
      assertThat(batched.alerts).extracting(Alert::id).doesNotHaveDuplicates();
    }
  }

  @Test
  void countingInspectorCountsEveryMatchOfEveryPass() {
    FlowInspector counter = FlowInspector.counting(compile("l.txt", "ab\nevil.example"));
    FlowState state = new FlowState();
    for (int pass = 0; pass < 2; pass++) {
      counter.add(state, piece("f", "abab notevil.example evil.example"));
      counter.add(state, Payload.end("f", 0, Origin.UNKNOWN));
    }
    counter.flush();
    assertThat(counter.matches()).isEqualTo(6);
  }

  @Test
  void damagedOrMistakenBytesAreRefused() {
    byte[] segment = compile("r.txt", "1:/ab/").segments().get(0).toBytes();
    assertThatIllegalArgumentException().isThrownBy(() -> FlowState.fromBytes(segment));
    segment[segment.length / 2] ^= 1;
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Segment.fromBytes(segment))
        .withMessageContaining("checksum");
  }

  private static List<Payload> randomPayloads(Random random) {
    List<Payload> payloads = new ArrayList<>();
    for (int time = 0; time < 600; time++) {
      byte[] data = new byte[random.nextInt(12)];
      for (int i = 0; i < data.length; i++) {
        data[i] = (byte) "aabb. ".charAt(random.nextInt(6));
      }
      payloads.add(
          new Payload(
              random.nextInt(8) == 0 ? Payload.Kind.RECORD : Payload.Kind.STREAM,
              "f" + random.nextInt(5),
              Direction.values()[random.nextInt(2)],
              time,
              data,
              0,
              data.length,
              random.nextInt(15) == 0,
              null,
              null,
              Origin.UNKNOWN));
    }
    return payloads;
  }

  private static Payload directed(Direction way, Endpoints endpoints, String text) {
    byte[] data = text.getBytes(UTF_8);
    return new Payload(
        Payload.Kind.STREAM,
        "f",
        way,
        5,
        data,
        0,
        data.length,
        false,
        endpoints,
        null,
        Origin.UNKNOWN);
  }
}
