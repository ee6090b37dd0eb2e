package io.weir.tests.bench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.weir.rules.model.Origin;
import io.weir.rules.model.Payload;
import io.weir.tests.layouts.RandomDomains;
import io.weir.traffic.craft.CaptureBuilder;
import io.weir.traffic.craft.Packets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A data folder of our own making, always the same: made-up words, and rules over them. */
final class GeneratedData {
  private static final int PLANT_EVERY = 50;

  private final Random random = new Random(1);
  private final List<String> words = Stream.generate(() -> letters(2, 9)).limit(5000).toList();
  private final int shrink;

  private GeneratedData(boolean small) {
    shrink = small ? 50 : 1;
  }

  static Path write(Path folder, boolean small) throws IOException {
    for (String name : List.of("patterns", "payloads", "rules/et-open", "captures")) {
      Files.createDirectories(folder.resolve(name));
    }
    new GeneratedData(small).fill(folder);
    return folder;
  }

  private void fill(Path folder) throws IOException {
    List<Workload> sets = Workload.in(folder);
    List<String> domains = RandomDomains.of(5000 / shrink);
    rules(
        sets.get(0),
        25_000,
        i -> word() + "/=_".charAt(i % 3) + letters(3, 16) + (i % 2 == 0 ? "/i" : "/"));
    rules(sets.get(1), 2000, i -> hexEscapes(16 + random.nextInt(150)) + "/");
    rules(sets.get(2), 500, this::trafficRegex);
    rules(sets.get(3), 5000, i -> domains.get(i).replace(".", "\\.") + "/i");
    rules(sets.get(4), 200, this::secretRegex);

    List<RuleLine> ofTraffic = read(sets.subList(0, 3));
    List<Payload> traffic = new ArrayList<>();
    for (int i = 0; i < 16_000 / shrink; i++) {
      byte[] data =
          i % 4 == 0
              ? request(word()).getBytes(ISO_8859_1)
              : i % 4 == 1 ? text(200).getBytes(ISO_8859_1) : noise(1 + random.nextInt(1400));
      traffic.add(payload(2000, data, ofTraffic));
    }
    Records.write(sets.get(0).input(), traffic);
    List<RuleLine> ofLogs = read(sets.subList(3, 5));
    List<Payload> logs = new ArrayList<>();
    for (int i = 0; i < 18_000 / shrink; i++) {
      String line =
          (1_767_000_000 + i) + " " + word() + "[" + random.nextInt(9999) + "]: " + text(18) + "\n";
      logs.add(payload(90, line.getBytes(ISO_8859_1), ofLogs));
    }
    Records.write(sets.get(3).input(), logs);
    captureAndRules(folder, domains);
  }

  private static List<RuleLine> read(List<Workload> sets) throws IOException {
    List<RuleLine> rules = new ArrayList<>();
    for (Workload set : sets) {
      List<RuleLine> all = RuleLine.read(set.rules());
      rules.addAll(all.subList(0, Math.min(all.size(), 200)));
    }
    return rules;
  }

  private Payload payload(int flows, byte[] data, List<RuleLine> rules) {
    byte[] planted =
        random.nextInt(Math.max(2, PLANT_EVERY / shrink)) == 0
            ? rules.get(random.nextInt(rules.size())).sample(random)
            : new byte[0];
    return Payload.stream(
        "f" + random.nextInt(flows), 0, Packets.join(planted, data), Origin.UNKNOWN);
  }

  private void rules(Workload set, int count, IntFunction<String> patternAndFlags)
      throws IOException {
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < count / shrink; i++) {
      lines.add((i + 1) + ":/" + patternAndFlags.apply(i).replaceAll("/(?=.*/)", "\\\\x2f"));
    }
    Files.write(set.rules(), lines);
  }

  private String trafficRegex(int index) {
    String name = letters(4, 9);
    return switch (index % 5) {
      case 0 -> "/" + name + "\\.php\\?[a-z]{2,6}=[0-9a-f]{8,32}/i";
      case 1 -> "^X-" + name + ":[^\\r\\n]{" + (50 + random.nextInt(200)) + "}/im";
      case 2 -> name + "\\s*\\(.{0,100}" + word() + "\\)/s";
      case 3 -> "[?&](" + name + "|" + letters(4, 9) + ")=[^&\\s]*(%27|%3c)/i";
      default -> "<" + name + "[^>]+" + word() + "=\\d+/i";
    };
  }

  private String secretRegex(int index) {
    String body = "[A-Za-z0-9]{" + (20 + random.nextInt(30)) + "}";
    return index % 2 == 0
        ? letters(3, 5) + "_" + body + "/"
        : letters(5, 9) + "[\\w.-]{0,12} ?[=:] ?['\"]?" + body + "/i";
  }

  private void captureAndRules(Path folder, List<String> domains) throws IOException {
    List<String> paths = Stream.generate(() -> letters(6, 14)).limit(20_000 / shrink).toList();
    List<String> rules = new ArrayList<>();
    for (int i = 0; i < paths.size(); i++) {
      String rule =
          switch (i % 4) {
            case 0 ->
                "http any any -> any any (flow:to_server; http.uri; content:\"/"
                    + paths.get(i)
                    + "\";";
            case 1 ->
                "dns any any -> any any (dns.query; content:\""
                    + domains.get(i / 4)
                    + "\"; nocase;";
            case 2 ->
                "http any any -> any any (flow:to_client; file.data; content:\""
                    + word()
                    + " "
                    + paths.get(i)
                    + "\";";
            default ->
                "tcp any any -> any any (content:\""
                    + paths.get(i)
                    + "\"; pcre:\"/^\\?id=\\d+/R\";";
          };
      rules.add("alert " + rule + " msg:\"Generated\"; sid:" + (i + 1) + ";)");
    }
    Files.write(folder.resolve("rules/et-open/generated.rules"), rules);
    for (int i = 0; i < 200 / shrink; i++) {
      boolean alerts = i % PLANT_EVERY == 0;
      byte[] body = i % 2 == 0 ? text(3000).getBytes(ISO_8859_1) : noise(40_000);
      CaptureBuilder capture = new CaptureBuilder();
      capture.udp("10.0.0.2:5000", "10.0.0.1:53", Packets.dnsQuery(word() + ".example"));
      capture
          .tcp("10.0.0.2:40000", "203.0.113.9:80")
          .open()
          .client(request(alerts ? paths.get(4 * i) : word()))
          .server("HTTP/1.1 200 OK\r\nContent-Length: " + body.length + "\r\n\r\n")
          .server(body)
          .close();
      Files.write(folder.resolve("captures/" + i + ".pcap"), capture.toBytes());
    }
  }

  private String request(String path) {
    return "GET /%s?%s=%d HTTP/1.1\r\nHost: %s.example\r\nUser-Agent: %s\r\n\r\n"
        .formatted(path, word(), random.nextInt(1000), word(), text(6));
  }

  private String text(int count) {
    return Stream.generate(this::word).limit(count).collect(Collectors.joining(" "));
  }

  /** The first words are by far the most common. */
  private String word() {
    return words.get((int) Math.pow(words.size(), random.nextDouble()) - 1);
  }

  private String letters(int least, int most) {
    int[] letters = random.ints(least + random.nextInt(most - least + 1), 'a', 'z' + 1).toArray();
    return new String(letters, 0, letters.length);
  }

  private String hexEscapes(int count) {
    return java.util.HexFormat.of().withPrefix("\\x").formatHex(noise(count));
  }

  private byte[] noise(int count) {
    byte[] bytes = new byte[count];
    random.nextBytes(bytes);
    return bytes;
  }
}
