package io.weir.rules;

import static org.assertj.core.api.Assertions.assertThat;

import io.weir.engine.CompileOptions;
import io.weir.rules.model.LoadOptions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Random updates, merges and traffic, held against java.util.regex: a rule reports exactly the
 * matches that lie in the part of a stream for which it has been in force, each once.
 */
class LiveUpdatePropertyTest {
  private static final String[] SHAPES = {"%s", "%s%s", "%s.*%s", "%s.{4}%s", "%s[^c]+%s", "^%s"};
  private static final int FLOWS = 4;

  private final Map<Integer, Map<String, String>> packs = new TreeMap<>();
  private final Set<String> disabled = new HashSet<>();
  private final Map<Long, Segment> received = new HashMap<>();

  /** For each rule in force, as "id regex", each flow's length when it came into force. */
  private final Map<String, int[]> since = new TreeMap<>();

  private final String[] texts = {"", "", "", ""};
  private final FlowState[] states = {
    new FlowState(), new FlowState(), new FlowState(), new FlowState()
  };
  private final List<String> expected = new ArrayList<>();

  /** A joining scan is told the byte before it, so it may find a match that began just earlier. */
  private final Set<String> allowed = new HashSet<>();

  private final Rig rig = new Rig();
  private RuleBook book = RuleBook.empty(LoadOptions.DEFAULTS, CompileOptions.defaults());
  private FlowInspector inspector = new FlowInspector(book.ruleSet(), Rig.ALL_MATCHES, rig);
  private int merges;

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12})
  void ruleFindsExactlyTheMatchesOfItsTimeInForce(int seed) {
    Random random = new Random(seed);
    for (int step = 0; step < 250; step++) {
      if (random.nextInt(4) == 0) {
        update(random);
      } else {
        // The last flow is seldom heard from, so it sleeps through updates and merges.
        feed(random.nextInt(20) == 0 ? FLOWS - 1 : random.nextInt(FLOWS - 1), random);
      }
    }
    inspector.flush();
    List<String> found =
        rig.alerts.stream()
            .map(it -> it.flow() + " " + it.signature().rule() + " " + it.match().end())
            .sorted()
            .toList();
    assertThat(found).doesNotHaveDuplicates();
    assertThat(found.stream().filter(it -> !allowed.contains(it)).toList())
        .isEqualTo(expected.stream().sorted().toList())
        .hasSizeGreaterThan(20);
    assertThat(rig.limits).isEmpty();
    assertThat(merges).isPositive();
  }

  private void feed(int flow, Random random) {
    String piece = word(random, 1 + random.nextInt(random.nextBoolean() ? 3 : 16));
    int before = texts[flow].length();
    String text = texts[flow] + piece;
    texts[flow] = text;
    since.forEach(
        (rule, from) -> {
          String[] parts = rule.split(" ", 2);
          Matcher matcher =
              Pattern.compile("(?:" + parts[1] + ")(?![\\s\\S])")
                  .matcher(text)
                  .useAnchoringBounds(false);
          for (int end = before + 1; end <= text.length(); end++) {
            if (matcher.region(from[flow], end).find()) {
              expected.add(flow + " " + parts[0] + " " + end);
            } else if (matcher.region(Math.max(0, from[flow] - 2), end).find()) {
              allowed.add(flow + " " + parts[0] + " " + end);
            }
          }
        });
    inspector.add(states[flow], Rig.piece(Integer.toString(flow), piece));
    if (random.nextInt(3) == 0) {
      inspector.flush();
      states[flow] = FlowState.fromBytes(states[flow].toBytes());
    }
  }

  private void update(Random random) {
    RuleBook.Outcome outcome = book.apply(randomChange(random), book.ruleSet().version() + 1);
    assertThat(outcome.problems()).isEmpty();
    book = random.nextInt(4) > 0 ? outcome.book().merged() : outcome.book();
    merges += book.ruleSet().sequence() > outcome.book().ruleSet().sequence() ? 1 : 0;
    Set<String> inForce = new HashSet<>();
    packs.values().forEach(pack -> pack.forEach((id, regex) -> inForce.add(id + " " + regex)));
    inForce.removeIf(rule -> disabled.contains(rule.split(" ", 2)[0]));
    since.keySet().retainAll(inForce);
    int[] lengths = List.of(texts).stream().mapToInt(String::length).toArray();
    inForce.forEach(rule -> since.putIfAbsent(rule, lengths));
    assertThat(book.ruleSet().ruleCount()).isEqualTo(inForce.size());

    // As a broadcast does it: the manifest, and the segments that the other side lacks.
    for (Segment segment : book.ruleSet().segments()) {
      received.computeIfAbsent(segment.id(), id -> Segment.fromBytes(segment.toBytes()));
    }
    inspector.flush();
    inspector =
        new FlowInspector(
            RuleSet.of(book.ruleSet().manifest(), received::get), Rig.ALL_MATCHES, rig);
  }

  private RuleChange randomChange(Random random) {
    int number = random.nextInt(4);
    String id = "r" + number + "x" + random.nextInt(5);
    Map<String, String> pack = packs.computeIfAbsent(number, key -> new TreeMap<>());
    int choice = random.nextInt(10);
    if (choice == 0 && !pack.isEmpty()) {
      pack.clear();
      return new RuleChange.Remove("p" + number);
    } else if (disabled.remove(id)) {
      return new RuleChange.Enable(List.of(id));
    } else if (choice < 4 && pack.containsKey(id)) {
      disabled.add(id);
      return new RuleChange.Disable(List.of(id));
    }
    pack.put(id, SHAPES[random.nextInt(SHAPES.length)].formatted(word(random, 2), word(random, 2)));
    String text =
        pack.entrySet().stream()
            .map(it -> it.getKey() + ":/" + it.getValue() + "/\n")
            .collect(Collectors.joining());
    return new RuleChange.Replace("p" + number, List.of(Rig.file("rules.txt", text)), false);
  }

  private static String word(Random random, int length) {
    return random
        .ints(length, 'a', 'd')
        .mapToObj(Character::toString)
        .collect(Collectors.joining());
  }
}
