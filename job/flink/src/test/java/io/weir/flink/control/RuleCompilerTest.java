package io.weir.flink.control;

import static io.weir.flink.control.ScriptedRules.pack;
import static io.weir.flink.control.ScriptedRules.statuses;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.weir.flink.runtime.JobOptions;
import io.weir.flink.wire.UpdateParts;
import io.weir.rules.RuleChange;
import io.weir.rules.model.RuleFile;
import io.weir.schemas.RuleStatus;
import io.weir.schemas.RuleUpdate;
import io.weir.schemas.StatusOutcome;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RuleCompilerTest {
  private final ScriptedRules rules = new ScriptedRules();

  private static RuleStatus last(List<RuleBroadcast> broadcasts) {
    List<RuleStatus> statuses = statuses(broadcasts);
    return statuses.get(statuses.size() - 1);
  }

  @Test
  void jobWithoutRulesWaitsAndSaysSo() throws Exception {
    List<RuleBroadcast> start = rules.start();
    assertThat(start).noneMatch(RuleBroadcast::ready);
    assertThat(last(start).getOutcome()).isEqualTo(StatusOutcome.WAITING);
  }

  @Test
  void payloadsAreLetInOnlyAfterTheLastUpdateOnTheTopic() throws Exception {
    List<RuleBroadcast> start = rules.start(pack("a", "1:/aa/"), pack("b", "2:/bb/"));
    assertThat(start).extracting(RuleBroadcast::ready).containsExactly(false, false, true);
    assertThat(last(start).getRules()).isEqualTo(2);
  }

  @Test
  void onlyWhatChangedIsBroadcast() throws Exception {
    String[] many =
        IntStream.range(0, 2000).mapToObj(i -> i + ":/word" + i + "x/").toArray(String[]::new);
    long whole = statuses(rules.start(pack("a", many))).get(0).getBroadcastBytes();

    RuleStatus added = last(rules.apply(pack("b", "new:/fresh/")));
    List<RuleBroadcast> masked = rules.apply(new RuleChange.Disable(List.of("7")));

    assertThat(added.getBroadcastBytes()).isLessThan(whole / 5);
    assertThat(masked).allSatisfy(broadcast -> assertThat(broadcast.segments()).isEmpty());
    assertThat(last(masked).getRules()).isEqualTo(2000);
  }

  @Test
  void invalidUpdateChangesNothingAndNamesItsLine() throws Exception {
    rules.start(pack("a", "1:/aa/"));
    List<RuleBroadcast> answer = rules.apply(pack("a", "2:/fine/", "3:/(/"));

    assertThat(answer)
        .singleElement()
        .satisfies(broadcast -> assertThat(broadcast.manifest()).isEmpty());
    assertThat(last(answer).getOutcome()).isEqualTo(StatusOutcome.REJECTED);
    assertThat(last(answer).getVersion()).isEqualTo(1);
    assertThat(last(answer).getProblems()).singleElement().asString().startsWith("a.txt:2");
  }

  @Test
  void jobFromNothingCompilesOnceAndReachesTheSameRules() throws Exception {
    rules.start(
        pack("a", "1:/aa/", "2:/bb/"),
        new RuleChange.Disable(List.of("2")),
        pack("gone", "9:/zz/"));
    for (int i = 0; i < 10; i++) {
      rules.apply(pack("b", "3:/c" + i + "/"));
    }
    rules.apply(new RuleChange.Remove("gone"));
    RuleStatus running = last(rules.apply(pack("b", "1:/duplicate/")));

    List<RuleBroadcast> fresh = new ScriptedRules(rules.log).start();

    assertThat(fresh).hasSize(1);
    assertSameRules(last(fresh), running);
    rules.log.verdicts.clear();
    assertSameRules(last(new ScriptedRules(rules.log).start()), running);
  }

  private static void assertSameRules(RuleStatus actual, RuleStatus expected) {
    assertThat(actual.getVersion()).isEqualTo(expected.getVersion()).isEqualTo(14);
    assertThat(actual.getRules()).isEqualTo(expected.getRules()).isEqualTo(2);
    assertThat(actual.getPacks()).isEqualTo(expected.getPacks());
    assertThat(actual.getDisabled()).containsExactly("2");
  }

  @Test
  void restartKeepsTheSegmentsThatOpenFlowsKnow() throws Exception {
    Set<Long> before = rules.start(pack("a", "1:/aa/")).get(0).segments().keySet();
    List<RuleBroadcast> after = rules.restarted().start();
    assertThat(after)
        .singleElement()
        .satisfies(broadcast -> assertThat(broadcast.segments().keySet()).isEqualTo(before));
  }

  @Test
  void updateThatACheckpointCutInTwoIsCompletedAfterARestart() throws Exception {
    List<RuleUpdate> parts =
        UpdateParts.split("big", pack("big", "# " + "x".repeat(1_000_000), "5:/ee/"));
    rules.log.append(parts.get(0));
    rules.start(pack("a", "1:/aa/"));
    rules.log.append(parts.get(1));

    List<RuleBroadcast> after = rules.restarted().start();

    assertThat(statuses(after)).extracting(RuleStatus::getUpdateId).containsExactly("big", "");
    assertThat(last(after).getRules()).isEqualTo(2);
  }

  @Test
  void rulesThatNoLongerLoadAreNamedAtTheStart() throws Exception {
    JobOptions options = new JobOptions();
    options.variables.put("LAB", "10.1.0.0/16");
    ScriptedRules first = new ScriptedRules(rules.log, options);
    byte[] rule = "alert tcp $LAB any -> any any (content:\"abc\"; sid:1;)".getBytes(UTF_8);
    assertThat(
            last(first.start(
                    new RuleChange.Replace("lab", List.of(new RuleFile("lab.rules", rule)), false)))
                .getProblems())
        .isEmpty();

    for (ScriptedRules next : List.of(first.restarted(), new ScriptedRules(rules.log))) {
      assertThat(StatusText.of(last(next.start()))).contains("no longer load", "lab.rules:1");
    }
  }

  @Test
  void checkpointKeepsItsRulesWhenTheTopicIsNew() throws Exception {
    rules.start(pack("a", "1:/aa/"), pack("b", "2:/bb/"));
    rules.log.records.clear();
    ScriptedRules moved = rules.restarted();
    assertThat(last(moved.start()).getRules()).isEqualTo(2);
    assertThat(last(moved.apply(pack("c", "3:/cc/"))).getVersion()).isEqualTo(3);
  }
}
