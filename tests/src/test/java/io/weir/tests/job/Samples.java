package io.weir.tests.job;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Generated inputs with matches at and across record boundaries. */
final class Samples {
  static final String[] RULES = {
    "word:/attack/", "gap:/user=\\w+;.*pass=/s", "tail:/bye$/", "head:/^hello/", "edge:/\\broot\\b/"
  };
  private static final String[] WORDS = {
    "hello", "attack", "user=ann;", "pass=", "bye", "root", "rooted", "lorem", "ipsum"
  };

  private Samples() {}

  /** Lines of the {@code records} format: flows cut at random, and mixed. */
  static String[] records(long seed, int flows) {
    Random random = new Random(seed);
    List<Deque<String>> pieces = new ArrayList<>();
    for (int flow = 0; flow < flows; flow++) {
      String text = sentence(random, 12);
      Deque<String> own = new ArrayDeque<>();
      for (int at = 0, end; at < text.length(); at = end) {
        end = Math.min(text.length(), at + 1 + random.nextInt(20));
        own.add("{\"flow\":\"f%d\",\"data\":\"%s\"}".formatted(flow, text.substring(at, end)));
      }
      pieces.add(own);
    }
    List<String> lines = new ArrayList<>();
    while (!pieces.isEmpty()) {
      int next = random.nextInt(pieces.size());
      lines.add(pieces.get(next).remove());
      if (pieces.get(next).isEmpty()) {
        pieces.remove(next);
      }
    }
    return lines.toArray(String[]::new);
  }

  static String[] lines(long seed, int count) {
    Random random = new Random(seed);
    return Stream.generate(() -> sentence(random, 4)).limit(count).toArray(String[]::new);
  }

  private static String sentence(Random random, int words) {
    return Stream.generate(() -> WORDS[random.nextInt(WORDS.length)])
        .limit(words)
        .collect(Collectors.joining(" "));
  }
}
