package io.weir.rules.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.weir.rules.Rig;
import io.weir.rules.RuleSet;
import io.weir.rules.model.InspectOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Generated signatures on generated, harmless files; skipped where ClamAV is not installed. */
class ClamscanAgreementTest {
  private static final Path CLAMSCAN = Path.of("/usr/bin/clamscan");
  private static final int FIRST_BYTE = 0x91;

  private final Random random = new Random(Long.getLong("seed", 1));

  @Test
  void theSameSignaturesFireOnTheSameFiles(@TempDir Path folder) throws Exception {
    assumeTrue(Files.isExecutable(CLAMSCAN));
    StringBuilder signatures = new StringBuilder();
    for (int i = 0; i < 300; i++) {
      signatures.append("S").append(i).append(":0:").append(signature()).append('\n');
    }
    RuleSet rules = Rig.compile("test.ndb", signatures.toString());
    Path files = Files.createDirectory(folder.resolve("files"));
    Set<String> ours = new TreeSet<>();
    for (int i = 0; i < 100; i++) {
      StringBuilder text = new StringBuilder();
      random.ints(40 + random.nextInt(300), 0, 3).forEach(it -> text.append(letter(it)));
      Files.writeString(files.resolve("f" + i), text, ISO_8859_1);
      int cut = random.nextInt(text.length());
      for (var alert :
          Rig.scanFlow(rules, InspectOptions.DEFAULTS, text.substring(0, cut), text.substring(cut))
              .alerts) {
        ours.add("f" + i + " " + alert.signature().rule());
      }
    }
    Set<String> theirs = clamscan(Files.writeString(folder.resolve("test.ndb"), signatures), files);
    assertThat(theirs).hasSizeBetween(1000, 20_000);
    assertThat(ours.stream().filter(it -> !theirs.contains(it))).as("extra").isEmpty();
    assertThat(theirs.stream().filter(it -> !ours.contains(it))).as("missed").isEmpty();
  }

  private static Set<String> clamscan(Path signatures, Path files) throws IOException {
    Process process =
        new ProcessBuilder(
                CLAMSCAN.toString(),
                "--allmatch",
                "--no-summary",
                "-d",
                signatures.toString(),
                files.toString())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(output).doesNotContain("ERROR");
    Set<String> found = new TreeSet<>();
    Pattern.compile("(f\\d+): (S\\d+)\\.UNOFFICIAL FOUND")
        .matcher(output)
        .results()
        .forEach(it -> found.add(it.group(1) + " " + it.group(2)));
    return found;
  }

  private String signature() {
    int offset = random.nextInt(12);
    return switch (random.nextInt(8)) {
      case 0 -> offset + ":" + bytes(3);
      case 1 -> offset + "," + (1 + random.nextInt(9)) + ":" + bytes(2) + joint() + bytes(2);
      case 2 -> "EOF-" + (3 + offset) + ":" + bytes(3);
      case 3 -> "*:" + bytes(3) + joint() + bytes(2) + joint() + bytes(3);
      default -> "*:" + bytes(3) + joint() + bytes(3);
    };
  }

  private String joint() {
    int count = 1 + random.nextInt(6);
    return switch (random.nextInt(12)) {
      case 0 -> "??";
      case 1 -> bytes(1).charAt(0) + "?";
      case 2 -> "?" + bytes(1).charAt(1);
      case 3 -> "*";
      case 4 -> "{" + count + "}";
      case 5 -> "{-" + count + "}";
      case 6 -> "{" + 20 * count + "-}";
      case 7 -> "{" + count + "-" + (count + 1 + random.nextInt(5)) + "}";
      case 8 -> "(" + bytes(1) + "|" + bytes(1) + ")";
      case 9 -> "!(" + bytes(1) + "|" + bytes(1) + ")";
      case 10 -> "!(" + bytes(2) + "|" + bytes(2) + ")";
      default -> "(" + bytes(2) + "|" + bytes(2) + ")";
    };
  }

  private String bytes(int count) {
    StringBuilder hex = new StringBuilder();
    random.ints(count, 0, 3).forEach(it -> hex.append(Integer.toHexString(letter(it))));
    return hex.toString();
  }

  /** Three bytes that share nibbles, and that ClamAV takes for no kind of text. */
  private static char letter(int index) {
    return (char) (index < 2 ? FIRST_BYTE + index : FIRST_BYTE - 0x10);
  }
}
