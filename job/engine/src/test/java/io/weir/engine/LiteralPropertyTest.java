package io.weir.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

/** The default literal matcher against a comparison at every place, under random cuts. */
class LiteralPropertyTest {
  private static final int ROUNDS = Integer.getInteger("weir.rounds", 300);

  /**
   * Few letters make literals overlap; 0 and the space, or @ and `, are what case blurs together.
   */
  private static final List<String> ALPHABETS =
      List.of("ab", "aA", "\0 a", "aAbB@`\u00c1\u00e1", "abcdefghijklmnopqrstuvwxyz.");

  @Test
  void everyOccurrenceIsFoundOnce() {
    int checked = 0;
    for (int seed = 0; seed < ROUNDS; seed++) {
      Random random = new Random(seed);
      String alphabet = ALPHABETS.get(seed % ALPHABETS.size());
      int shortest = 1 + random.nextInt(10);
      List<Pattern> literals = new ArrayList<>();
      for (int id = random.nextInt(1, seed % 7 == 0 ? 300 : 12); id > 0; id--) {
        byte[] bytes =
            text(
                random,
                alphabet,
                shortest + random.nextInt(random.nextInt(8) == 0 ? 90 : 9),
                literals);
        literals.add(Pattern.literal(id, bytes, random.nextInt(3) == 0));
      }
      PatternSet set = PatternSet.fromBytes(PatternSet.compile(literals).toBytes());
      byte[] input =
          text(random, alphabet, seed % 20 == 0 && literals.size() < 20 ? 10_000 : 400, literals);
      List<Match> expected = naive(literals, input);
      assertThat(Scans.cut(set, input, random).sorted()).as("seed %d", seed).isEqualTo(expected);
      assertThat(Scans.whole(set, input).sorted()).as("seed %d", seed).isEqualTo(expected);
      assertThat(Scans.interleaved(set, input, random))
          .as("seed %d", seed)
          .allSatisfy(found -> assertThat(found.sorted()).isEqualTo(expected));
      checked += expected.size();
    }
    assertThat(checked).isGreaterThan(10_000);
  }

  @Test
  void whatAnEarlierStreamLeftInTheScannerMatchesNothing() {
    PatternSet set =
        PatternSet.compile(
            List.of(Pattern.literal(1, "abcd"), Pattern.literal(2, "\0\0\0\0\0\0\0\0x")));
    Scanner scanner = set.newScanner();
    Scans found = new Scans();
    for (String stream : List.of("x", "ab", "cd", "\0\0\0x", "abc", "d")) {
      scanner.scanWhole(Scans.bytes(stream), 0, stream.length(), found);
    }
    assertThat(found.sorted()).isEmpty();
  }

  @Test
  void aLiteralThatBeginsWithARunIsFoundAfterALongerRunWhateverLiesBeforeItsStream() {
    PatternSet set = PatternSet.compile(List.of(Pattern.literal(1, "aaaaaaaaaab")));
    Batch batch = new Batch();
    Scans found = new Scans();
    for (String stream : List.of("a".repeat(200), "a".repeat(10) + "b", "a".repeat(300) + "b")) {
      batch.addWhole(Scans.bytes(stream), 0, stream.length(), found);
    }
    set.newScanner().scan(batch);
    assertThat(found.sorted()).containsExactly(new Match(1, 11), new Match(1, 301));
  }

  /** Single letters, runs, and parts of the literals so far. */
  private static byte[] text(Random random, String alphabet, int length, List<Pattern> literals) {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    while (text.size() < length) {
      int kind = random.nextInt(12);
      if (kind < 3 && !literals.isEmpty()) {
        byte[] literal = literals.get(random.nextInt(literals.size())).expression();
        int from = kind == 0 ? random.nextInt(literal.length) : 0;
        text.write(
            literal, from, kind == 1 ? random.nextInt(literal.length) : literal.length - from);
      } else {
        char letter = alphabet.charAt(random.nextInt(alphabet.length()));
        text.writeBytes(
            Scans.bytes(String.valueOf(letter).repeat(kind == 3 ? random.nextInt(100) : 1)));
      }
    }
    return Arrays.copyOf(text.toByteArray(), length);
  }

  private static List<Match> naive(List<Pattern> literals, byte[] input) {
    TreeSet<Match> matches = new TreeSet<>();
    for (Pattern literal : literals) {
      byte[] bytes = literal.expression();
      boolean caseless = literal.flags().equals("i");
      for (int start = 0; start + bytes.length <= input.length; start++) {
        int same = 0;
        while (same < bytes.length
            && fold(bytes[same], caseless) == fold(input[start + same], caseless)) {
          same++;
        }
        if (same == bytes.length) {
          matches.add(new Match(literal.id(), start + same));
        }
      }
    }
    return List.copyOf(matches);
  }

  private static int fold(byte symbol, boolean caseless) {
    return caseless && symbol >= 'A' && symbol <= 'Z' ? symbol + 32 : symbol;
  }
}
