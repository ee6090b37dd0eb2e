package io.weir.tests.jobbench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.weir.cli.options.RuleFiles;
import io.weir.rules.input.Inputs;
import io.weir.rules.input.PayloadReader;
import io.weir.rules.input.ReadOptions;
import io.weir.rules.model.Payload;
import io.weir.rules.model.RuleFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What the benchmarks scan, and with which rules.
 *
 * @param traffic payload bytes, end to end
 * @param manyFiles a large pack, in several files
 */
record Corpus(
    byte[] traffic,
    List<byte[]> lines,
    RuleFile literals,
    RuleFile domains,
    List<RuleFile> manyFiles) {

  /** From a folder with {@code patterns/}, {@code payloads/} and {@code rules/et-open/}. */
  static Corpus read(Path data) throws IOException {
    ByteArrayOutputStream traffic = new ByteArrayOutputStream();
    payloads(data.resolve("payloads/traffic.jsonl.gz")).forEach(traffic::writeBytes);
    List<RuleFile> patterns =
        RuleFiles.read(
            List.of(data + "/patterns/ids-literals.txt", data + "/patterns/log-domains.txt"));
    return new Corpus(
        traffic.toByteArray(),
        payloads(data.resolve("payloads/logs.jsonl.gz")),
        patterns.get(0),
        patterns.get(1),
        RuleFiles.read(List.of(data + "/rules/et-open")));
  }

  private static List<byte[]> payloads(Path file) {
    List<byte[]> payloads = new ArrayList<>();
    try (PayloadReader reader =
        Inputs.open(
            file.toString(),
            ReadOptions.DEFAULTS.withKeepOpen(true),
            problem -> {
              throw new IllegalArgumentException(problem.toString());
            })) {
      for (Payload payload = reader.next(); payload != null; payload = reader.next()) {
        payloads.add(payload.bytes());
      }
    }
    return payloads;
  }

  /** Random words, in sets of the sizes that the public data has. */
  static Corpus generate() {
    Random random = new Random(1);
    List<byte[]> lines =
        Stream.generate(() -> words(random, 20).getBytes(UTF_8)).limit(20_000).toList();
    List<RuleFile> many =
        IntStream.range(0, 24)
            .mapToObj(
                file -> rules("part" + file + ".txt", file * 1000, 1000, () -> word(random, 12)))
            .toList();
    return new Corpus(
        words(random, 1_000_000).getBytes(UTF_8),
        lines,
        rules("literals.txt", 0, 26_740, () -> word(random, 6 + random.nextInt(20))),
        rules("domains.txt", 0, 4_695, () -> word(random, 10) + "\\.example"),
        many);
  }

  private static RuleFile rules(String name, int firstId, int count, Supplier<String> pattern) {
    String text =
        IntStream.range(firstId, firstId + count)
            .mapToObj(id -> id + ":/" + pattern.get() + "/\n")
            .collect(Collectors.joining());
    return new RuleFile(name, text.getBytes(UTF_8));
  }

  private static String words(Random random, int count) {
    return Stream.generate(() -> word(random, 2 + random.nextInt(9)))
        .limit(count)
        .collect(Collectors.joining(" "));
  }

  private static String word(Random random, int length) {
    return new String(random.ints(length, 'a', 'z' + 1).toArray(), 0, length);
  }
}
