package io.weir.flink.control;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.weir.flink.wire.Contract;
import io.weir.flink.wire.Format;
import io.weir.flink.wire.UpdateParts;
import io.weir.rules.RuleChange;
import io.weir.rules.model.RuleFile;
import io.weir.schemas.RuleUpdate;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UpdateAssemblyTest {
  private final UpdateAssembly assembly = new UpdateAssembly();
  private long offset;

  private Update add(RuleUpdate part) {
    return assembly.add(new ControlRecord(offset++, 0, Contract.UPDATE.write(part, Format.AVRO)));
  }

  private Update add(String json, long time) {
    return assembly.add(new ControlRecord(offset++, time, json.replace('\'', '"').getBytes(UTF_8)));
  }

  private static RuleChange.Replace large(String pack, long seed) {
    byte[] bytes = new byte[2_000_000];
    new Random(seed).nextBytes(bytes);
    return new RuleChange.Replace(
        pack,
        List.of(
            new RuleFile("a", bytes),
            new RuleFile("empty", new byte[0]),
            new RuleFile("b", new byte[] {1})),
        true);
  }

  @Test
  void twoLargeUpdatesSentAtOnceBothArriveWhole() {
    List<RuleUpdate> one = UpdateParts.split("1", large("one", 1));
    List<RuleUpdate> two = UpdateParts.split("2", large("two", 2));
    assertThat(one)
        .hasSize(3)
        .allSatisfy(
            part ->
                assertThat(Contract.UPDATE.write(part, Format.AVRO).length).isLessThan(1_000_000));

    for (RuleUpdate part : List.of(one.get(0), two.get(2), one.get(1), one.get(1), two.get(0))) {
      assertThat(add(part)).isNull();
    }

    assertThat(add(one.get(2)).change()).isEqualTo(large("one", 1));
    assertThat(assembly.resumeOffset(offset)).as("where the two began to overlap").isZero();
    assertThat(add(two.get(1)).change()).isEqualTo(large("two", 2));
    assertThat(assembly.resumeOffset(offset)).isEqualTo(offset);
  }

  @Test
  void halfSentUpdateIsReportedOnce() {
    add(UpdateParts.split("1", large("one", 1)).get(0));
    assertThat(assembly.overdue(Duration.ofMinutes(1))).isEmpty();
    assertThat(assembly.overdue(Duration.ZERO))
        .extracting(Update::problem)
        .containsExactly("1 of the 3 parts of 1 arrived");
    assertThat(assembly.overdue(Duration.ZERO)).isEmpty();
  }

  @Test
  void partFromLongAgoCompletesNothing() {
    String part = "{'id':'x','action':'disable','rules':['1'],'parts':2,'part':%d}";
    add(part.formatted(1), 0);
    assertThat(add(part.formatted(2), Duration.ofHours(2).toMillis())).isNull();
  }

  @Test
  void updateCanBePlainJson() {
    Update update =
        add("{'action':'push','pack':'p','files':[{'name':'a.txt','text':'1:/x/'}]}", 0);
    assertThat(update.format()).isEqualTo(Format.JSON);
    assertThat(update.change())
        .isEqualTo(
            new RuleChange.Replace(
                "p", List.of(new RuleFile("a.txt", "1:/x/".getBytes(UTF_8))), false));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "{'id':'me','action':'push','pack':'p'}|files must be",
            "{'id':'me','action':'remove'}|pack must be",
        "{'id':'me','action':'delete','pack':'p'}|one of push, remove",
            "{'id':'me','action':'remove','pak':'p'}|unknown field pak",
        "{'id':'me','pack':'p'}|action is missing",
            "{'id':'me','action':'enable','rules':['1'],'part':0}|part must be"
      })
  void badUpdateIsAnsweredUnderItsId(String json, String reason) {
    Update update = add(json, 0);
    assertThat(update.change()).isNull();
    assertThat(update.id()).isEqualTo("me");
    assertThat(update.problem()).contains(reason);
  }
}
