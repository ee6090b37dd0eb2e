package io.weir.rules.ids;

import static org.assertj.core.api.Assertions.assertThat;

import io.weir.engine.CompileOptions;
import io.weir.rules.Rig;
import io.weir.rules.RuleBook;
import io.weir.rules.RuleChange;
import io.weir.rules.model.LoadOptions;
import io.weir.rules.model.Payload;
import io.weir.traffic.bytes.Bytes;
import io.weir.traffic.craft.CaptureBuilder;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IdsUpdatesTest {
  private RuleBook book = RuleBook.empty(LoadOptions.DEFAULTS, CompileOptions.defaults());
  private long version;

  @Test
  void aSetterInALaterSegmentIsDecidedBeforeAReaderInAnEarlierOne() {
    push("reader", 1, "content:\"ping\"; flowbits:isset,b; flowbits:set,c;");
    push("last", 2, "content:\"ping\"; flowbits:isset,c|d; flowbits:isnotset,d;");
    push("setter", 3, "content:\"ping\"; flowbits:set,b;");
    assertThat(book.ruleSet().segments()).hasSize(3);
    CaptureBuilder capture =
        new CaptureBuilder().udp(Sensor.CLIENT, Sensor.SERVER, Bytes.ascii("ping"));
    assertThat(new Sensor().inspect(book.ruleSet(), Sensor.payloads(capture), false).sids())
        .containsExactly(3, 1, 2);
  }

  @Test
  void aFlowbitOutlivesItsSetter() {
    push("setter", 1, "content:\"login\"; flowbits:set,in; noalert;");
    List<Payload> packets = Sensor.payloads(Sensor.tcp(it -> it.client("login").server("secret")));
    Sensor sensor = new Sensor().inspect(book.ruleSet(), packets.subList(0, 5), true);
    push("reader", 2, "content:\"secret\"; flowbits:isset,in;");
    apply(new RuleChange.Remove("setter"));
    sensor.inspect(book.ruleSet(), packets.subList(5, packets.size()), true);
    assertThat(sensor.sids()).containsExactly(2);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void unchangedRulesMatchOnceAcrossUpdatesAndMerges(boolean storing) {
    push("raw", 1, "content:\"GET /at\"; content:\"tack\"; within:4;");
    push("field", 2, "http.uri; content:\"/attack\";");
    String request = "GET /attack HTTP/1.0\r\n\r\n";
    CaptureBuilder capture =
        Sensor.tcp(it -> request.chars().forEach(c -> it.client("" + (char) c)));
    Sensor sensor = new Sensor();
    int sid = 100;
    for (Payload packet : Sensor.payloads(capture)) {
      sensor.inspect(book.ruleSet(), List.of(packet), storing);
      push("other" + sid % 7, sid++, "content:\"other\";");
      book = book.merged();
    }
    assertThat(sensor.sids()).containsExactly(1, 2);
  }

  @Test
  void aDisabledRuleIsSilentThoughItsFlowHadItAsACandidate() {
    String rules = Sensor.numbered("content:\"abcd\"; content:\"efgh\";", "content:\"efgh\";");
    apply(new RuleChange.Replace("p", List.of(Rig.file("p.rules", rules)), false));
    List<Payload> packets = Sensor.payloads(Sensor.tcp(it -> it.client("abcd").client("efgh")));
    Sensor sensor = new Sensor().inspect(book.ruleSet(), packets.subList(0, 5), false);
    apply(new RuleChange.Disable(List.of("1")));
    sensor.inspect(book.ruleSet(), packets.subList(5, packets.size()), false);
    assertThat(sensor.sids()).containsExactly(2);
  }

  private void push(String pack, int sid, String options) {
    String rule = "alert ip any any -> any any (" + options + " sid:" + sid + ";)";
    apply(new RuleChange.Replace(pack, List.of(Rig.file(pack + ".rules", rule)), false));
  }

  private void apply(RuleChange change) {
    RuleBook.Outcome outcome = book.apply(change, ++version);
    assertThat(outcome.problems()).isEmpty();
    book = outcome.book();
  }
}
