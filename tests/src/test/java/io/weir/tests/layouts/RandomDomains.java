package io.weir.tests.layouts;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** A list of made-up domains. Their letters are random, so they share less than real ones do. */
public final class RandomDomains {
  private static final String LETTERS = "abcdefghijklmnopqrstuvwxyz0123456789";
  private static final List<String> ENDINGS =
      List.of("com", "com", "com", "net", "org", "info", "xyz", "top", "ru", "co.uk");

  private RandomDomains() {}

  public static void main(String[] args) throws IOException {
    if (args.length != 2) {
      System.err.println("usage: RandomDomains COUNT OUTPUT");
      System.exit(2);
    }
    Files.write(Path.of(args[1]), of(Integer.parseInt(args[0])));
  }

  /** Each has a name of 6 to 18 characters, and a quarter have a host before it. */
  public static List<String> of(int count) {
    Random random = new Random(1);
    return Stream.generate(
            () ->
                (random.nextInt(4) == 0 ? label(random, 2 + random.nextInt(7)) + "." : "")
                    + label(random, 6 + random.nextInt(13))
                    + "."
                    + ENDINGS.get(random.nextInt(ENDINGS.size())))
        .distinct()
        .limit(count)
        .toList();
  }

  private static String label(Random random, int length) {
    StringBuilder label = new StringBuilder();
    while (label.length() < length) {
      label.append(LETTERS.charAt(random.nextInt(random.nextInt(4) == 0 ? LETTERS.length() : 26)));
    }
    return label.toString();
  }
}
