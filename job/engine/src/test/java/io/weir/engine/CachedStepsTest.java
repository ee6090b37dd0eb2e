package io.weir.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Input that visits far more states than a scanner's caches hold, so that they start afresh. */
class CachedStepsTest {
  private static final int FLOWS = 7;
  private static final int LENGTH = 600_000;

  @Test
  void anNfaFindsEveryMatchWhileItsCacheOverflowsAndRecovers() {
    PatternSet set = PatternSet.compile(List.of(Pattern.regex(1, "begin[abc]*a[ab]{18}(c|bc)")));
    Random random = new Random(1);
    List<String> inputs =
        IntStream.range(0, FLOWS).mapToObj(flow -> "begin" + text(random, "ab", 'c')).toList();
    Scanner scanner = set.newScanner();
    List<Scans> found = scan(set, scanner, inputs, random);
    for (int flow = 0; flow < FLOWS; flow++) {
      String input = inputs.get(flow);
      List<Match> expected = new ArrayList<>();
      for (int at = input.indexOf('c'); at >= 0; at = input.indexOf('c', at + 1)) {
        String before = input.substring(Math.max(5, at - 20), at);
        if (before.matches(".?a[ab]{18}|a[ab]{18}b")) {
          expected.add(new Match(1, at + 1));
        }
      }
      assertThat(found.get(flow).sorted()).hasSizeGreaterThan(500).isEqualTo(expected);
    }
    assertThat(scanner.cacheBytes()).isBetween(400_000L, 4L << 20);
  }

  @Test
  void groupsRunAsOneFindWhatTheyFindApart() {
    // Each remembers where its own letter stood of late, so together they have 4^8 states.
    List<Pattern> patterns =
        IntStream.range(0, 4)
            .mapToObj(i -> Pattern.regex(i, "/(?:[^/]|//)*" + "abcd".charAt(i) + "[a-d]{7}!"))
            .toList();
    PatternSet together = PatternSet.compile(patterns);
    PatternSet apart =
        PatternSet.compile(patterns, CompileOptions.defaults().withLayout(Layout.TABLE));
    Random random = new Random(2);
    List<String> inputs =
        IntStream.range(0, FLOWS).mapToObj(flow -> "/" + text(random, "abcd", '!')).toList();
    Scanner scanner = together.newScanner();
    List<Scans> found = scan(together, scanner, inputs, random);
    for (int flow = 0; flow < FLOWS; flow++) {
      assertThat(found.get(flow).sorted())
          .hasSizeGreaterThan(500)
          .isEqualTo(Scans.whole(apart, Scans.bytes(inputs.get(flow))).sorted());
    }
    assertThat(scanner.cacheBytes()).isBetween(400_000L, 2L << 20);
  }

  /** Letters at random, with long calm stretches in which the caches get their turn again. */
  private static String text(Random random, String letters, char rare) {
    StringBuilder text = new StringBuilder();
    while (text.length() < LENGTH) {
      boolean calm = text.length() / 50_000 % 3 == 0;
      char letter =
          letters.charAt(calm && random.nextInt(50) > 0 ? 1 : random.nextInt(letters.length()));
      text.append(random.nextInt(100) == 0 ? rare : letter);
    }
    return text.toString();
  }

  private static List<Scans> scan(
      PatternSet set, Scanner scanner, List<String> inputs, Random random) {
    List<byte[]> bytes = inputs.stream().map(Scans::bytes).toList();
    List<ScanState> states = inputs.stream().map(input -> set.newState()).toList();
    List<Scans> found = inputs.stream().map(input -> new Scans()).toList();
    int[] sent = new int[FLOWS];
    Batch batch = new Batch();
    for (int left = bytes.stream().mapToInt(each -> each.length).sum(); left > 0; ) {
      int flow = random.nextInt(FLOWS);
      int length = Math.min(random.nextInt(6000), bytes.get(flow).length - sent[flow]);
      batch.add(states.get(flow), bytes.get(flow), sent[flow], length, found.get(flow));
      sent[flow] += length;
      left -= length;
      if (left == 0 || random.nextInt(40) == 0) {
        scanner.scan(batch);
        batch.clear();
      }
    }
    return found;
  }
}
