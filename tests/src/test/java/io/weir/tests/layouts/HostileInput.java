package io.weir.tests.layouts;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.weir.engine.Blueprints;
import io.weir.engine.literal.Literal;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;

/** The two adversarial inputs of Bremler-Barr, Harchol and Hay, for a set of literals. */
public final class HostileInput {
  private static final int BYTES = 8_000_000;

  private HostileInput() {}

  public static void main(String[] args) throws IOException {
    if (args.length != 3 || !List.of("exhaustive", "failure-paths").contains(args[0])) {
      System.err.println("usage: HostileInput exhaustive|failure-paths RULES OUTPUT");
      System.exit(2);
    }
    List<Literal> literals = Blueprints.of(Path.of(args[1])).literals();
    Files.write(
        Path.of(args[2]),
        args[0].equals("exhaustive") ? exhaustive(literals) : failurePaths(literals));
  }

  /** The literals themselves in random order, which visits every state. */
  public static byte[] exhaustive(List<Literal> literals) {
    return join(literals.stream().map(Literal::bytes).toList(), literals);
  }

  /** The labels of the states whose failure path is as long as they are deep. */
  public static byte[] failurePaths(List<Literal> literals) {
    List<byte[]> labels = new ArrayList<>();
    for (boolean caseless : new boolean[] {false, true}) {
      List<String> words =
          literals.stream()
              .filter(literal -> literal.caseless() == caseless)
              .map(literal -> new String(literal.bytes(), ISO_8859_1))
              .toList();
      longestFailing(words).forEach(label -> labels.add(label.getBytes(ISO_8859_1)));
    }
    return join(labels, literals);
  }

  /** The prefixes of words of which every suffix is one too. */
  static List<String> longestFailing(List<String> words) {
    Set<String> found = new HashSet<>(Set.of(""));
    for (int depth = 1, before = 0; found.size() > before; depth++) {
      before = found.size();
      for (String word : words) {
        if (word.length() >= depth && found.contains(word.substring(1, depth))) {
          found.add(word.substring(0, depth));
        }
      }
    }
    return found.stream().filter(label -> !label.isEmpty()).sorted().toList();
  }

  /**
   * The delimiter should have no forward transition; the byte that literals use least is nearest.
   */
  private static byte[] join(List<byte[]> pieces, List<Literal> literals) {
    int[] uses = new int[256];
    for (Literal literal : literals) {
      for (byte symbol : literal.bytes()) {
        uses[symbol & 0xff]++;
      }
    }
    int delimiter =
        IntStream.range(0, 256)
            .filter(symbol -> symbol < 'A' || symbol > 'Z')
            .boxed()
            .min(Comparator.comparingInt(symbol -> uses[symbol]))
            .orElseThrow();
    Random random = new Random(1);
    ByteArrayOutputStream input = new ByteArrayOutputStream();
    while (input.size() < BYTES) {
      input.writeBytes(pieces.get(random.nextInt(pieces.size())));
      input.write(delimiter);
    }
    return Arrays.copyOf(input.toByteArray(), BYTES);
  }
}
