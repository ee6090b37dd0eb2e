package io.weir.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.weir.engine.plan.Placement;
import io.weir.engine.plan.Placement.Way;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Each way of running a regex against the meaning of {@link Term}, under random cuts. */
class RegexPropertyTest {
  /** -Dweir.rounds=N runs more of them. */
  private static final int ROUNDS = Integer.getInteger("weir.rounds", 250);

  /** How many matches were checked of patterns that run in each way. */
  private final Map<Way, Integer> checked = new EnumMap<>(Way.class);

  @Test
  void anyRegexEndsWhereItsMeaningSays() {
    hold(terms -> terms.wild(3), Way.LITERALS, Way.DFA_GROUP);
  }

  @Test
  void piecesAndRegistersEndWhereTheirMeaningSays() {
    hold(RandomTerms::gapped, Way.REGISTERS);
  }

  @Test
  void sleepingRegexesWakeInTime() {
    hold(RandomTerms::aroundWord, Way.SLEEPING_DFA);
  }

  @Test
  void explodingRegexesRunAsNfas() {
    hold(RandomTerms::exploding, Way.NFA);
  }

  @Test
  void anchoredRegexesRunFromTheStart() {
    hold(RandomTerms::anchored, Way.ANCHORED_DFA);
  }

  @Test
  void aBatchFindsWhatSeparateScansFind() {
    for (int seed = 0; seed < ROUNDS / 5; seed++) {
      Random random = new Random(seed);
      RandomTerms maker = new RandomTerms(random);
      List<Term> terms =
          accepted(maker, each -> random.nextBoolean() ? each.wild(3) : each.gapped());
      PatternSet set = PatternSet.compile(patterns(terms, 99));
      List<String> inputs =
          IntStream.range(0, 7)
              .mapToObj(flow -> maker.inputFor(terms, flow == 0 ? 9000 : 300))
              .toList();
      List<ScanState> states = inputs.stream().map(input -> set.newState()).toList();
      List<Scans> found = inputs.stream().map(input -> new Scans()).toList();
      Scanner scanner = set.newScanner();
      Batch batch = new Batch();
      List<Map.Entry<String, Scans>> lines = new ArrayList<>();
      int[] sent = new int[inputs.size()];
      for (int turn = 600; turn > 0; turn--) {
        int flow = turn <= sent.length ? turn - 1 : random.nextInt(sent.length);
        int left = inputs.get(flow).length() - sent[flow];
        int length = turn <= sent.length ? left : Math.min(left, random.nextInt(9));
        batch.add(
            states.get(flow), Scans.bytes(inputs.get(flow)), sent[flow], length, found.get(flow));
        sent[flow] += length;
        if (random.nextInt(20) == 0) {
          String line = maker.inputFor(terms, random.nextInt(30));
          lines.add(Map.entry(line, new Scans()));
          batch.addWhole(
              Scans.bytes(line), 0, line.length(), lines.get(lines.size() - 1).getValue());
        }
        if (turn == 1 || random.nextInt(300) == 0) {
          scanner.scan(batch);
          batch.clear();
        }
      }
      lines.forEach(
          line ->
              assertThat(line.getValue().sorted()).isEqualTo(expected(terms, 99, line.getKey())));
      for (int flow = 0; flow < sent.length; flow++) {
        scanner.finish(states.get(flow), found.get(flow));
        assertThat(found.get(flow).sorted())
            .as("seed %d", seed)
            .isEqualTo(expected(terms, 99, inputs.get(flow)));
      }
    }
  }

  @Test
  void aSetThatJoinsMidwayFindsAllThatBeginsAfterThatAndNothingFalse() {
    for (int seed = 0; seed < ROUNDS; seed++) {
      Random random = new Random(seed);
      RandomTerms maker = new RandomTerms(random);
      List<Term> terms =
          accepted(maker, each -> random.nextBoolean() ? each.wild(3) : each.aroundWord());
      PatternSet set = PatternSet.compile(patterns(terms, 99));
      String input = maker.inputFor(terms, 80);
      int joined = random.nextInt(1, input.length());
      ScanState state = set.newStateAt(joined, input.charAt(joined - 1));
      Scans found = new Scans();
      set.newScanner().scan(state, Scans.bytes(input.substring(joined)), found);
      set.newScanner().finish(state, found);
      BitSet later = new BitSet();
      later.set(joined, input.length() + 1);
      List<Match> due = new ArrayList<>();
      for (int i = 0; i < terms.size(); i++) {
        int id = i;
        terms.get(i).ends().apply(input, later).stream()
            .filter(end -> end > joined)
            .forEach(end -> due.add(new Match(id, end)));
      }
      assertThat(found.sorted())
          .as("seed %d", seed)
          .containsAll(due)
          .isSubsetOf(expected(terms, 99, input));
    }
  }

  @Test
  void aMatchStartsAtTheLeftmostPlaceItCan() {
    for (int seed = 0; seed < ROUNDS; seed++) {
      RandomTerms maker = new RandomTerms(new Random(seed));
      Term term = maker.wild(3);
      String input = maker.inputFor(List.of(term), 20);
      RegexMatcher matcher = Regex.compile(Pattern.regex(0, term.text())).newMatcher();
      for (int end = 0; end <= input.length(); end++) {
        int leftmost = -1;
        for (int start = end; start >= 0; start--) {
          BitSet from = new BitSet();
          from.set(start);
          leftmost = term.ends().apply(input, from).get(end) ? start + 1 : leftmost;
        }
        assertThat(matcher.startOf(Scans.bytes("a" + input + "a"), 1, end + 1, input.length() + 1))
            .as("seed %d: %s", seed, term.text())
            .isEqualTo(leftmost);
      }
    }
  }

  private void hold(Function<RandomTerms, Term> shape, Way... ways) {
    for (int seed = 0; seed < ROUNDS; seed++) {
      Random random = new Random(seed);
      RandomTerms maker = new RandomTerms(random);
      List<Term> terms = accepted(maker, shape);
      int ids = random.nextInt(4) == 0 ? 2 : 99;
      List<Pattern> patterns = patterns(terms, ids);
      PatternSet set = PatternSet.fromBytes(PatternSet.compile(patterns).toBytes());
      List<Placement> placements = PatternSet.blueprint(patterns).placements();
      for (int length : new int[] {0, 1, 10, 100, seed % 25 == 0 ? 9000 : 400}) {
        String input = maker.inputFor(terms, length);
        List<Match> expected = expected(terms, ids, input);
        assertThat(Scans.cut(set, Scans.bytes(input), random).sorted())
            .as("seed %d: %s in %s", seed, patterns, input)
            .isEqualTo(expected);
        for (Placement placement : placements) {
          checked.merge(
              placement.way(),
              (int)
                  expected.stream().filter(match -> match.pattern() == placement.pattern()).count(),
              Integer::sum);
        }
      }
    }
    assertThat(ways).allSatisfy(way -> assertThat(checked.get(way)).isGreaterThan(200));
  }

  private static List<Term> accepted(RandomTerms maker, Function<RandomTerms, Term> shape) {
    return maker.some(
        1,
        5,
        () -> {
          Term term = shape.apply(maker);
          while (List.of("", "a", " ", "\n", "\n ").stream()
              .map(term::endsIn)
              .allMatch(ends -> ends.get(0))) {
            term = shape.apply(maker);
          }
          return term;
        });
  }

  private static List<Pattern> patterns(List<Term> terms, int ids) {
    return IntStream.range(0, terms.size())
        .mapToObj(i -> Pattern.regex(i % ids, terms.get(i).text()))
        .toList();
  }

  private static List<Match> expected(List<Term> terms, int ids, String input) {
    TreeSet<Match> matches = new TreeSet<>();
    for (int i = 0; i < terms.size(); i++) {
      int id = i % ids;
      terms.get(i).endsIn(input).stream().forEach(end -> matches.add(new Match(id, end)));
    }
    return List.copyOf(matches);
  }
}
