package io.weir.cli.scan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.weir.cli.Weir;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A real process, since only there do the heap's size and the loaded classes show. */
class SmallHeapTest {

  @Test
  @Timeout(120)
  void streamFarLargerThanTheHeapIsScannedWithNoClassOfFlinkOrKafka(@TempDir Path folder)
      throws Exception {
    Path rules = Files.writeString(folder.resolve("iocs.txt"), "evil.example");
    Process scan =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx64m",
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Xlog:class+load:file=" + folder.resolve("classes"),
                "-cp",
                System.getProperty("java.class.path"),
                Weir.class.getName(),
                "scan",
                "--no-cache",
                "-r",
                rules.toString(),
                "-")
            .redirectOutput(folder.resolve("out").toFile())
            .redirectError(folder.resolve("err").toFile())
            .start();
    try (OutputStream in = scan.getOutputStream()) {
      write(in, "x".repeat(1 << 20), 100);
      write(in, ("\n" + "y".repeat(127)).repeat(1 << 13), 150);
      write(in, "\nask evil.example\n", 1);
      in.close();
      assertThat(scan.waitFor()).isEqualTo(1);
    } finally {
      scan.destroyForcibly();
    }
    assertThat(folder.resolve("err"))
        .content()
        .startsWith("weir: -:1: not scanned: longer than the limit")
        .hasLineCount(1);
    assertThat(folder.resolve("out"))
        .content()
        .contains("\"line\":" + (150 * 8192 + 2))
        .hasLineCount(1);
    assertThat(Files.readAllLines(folder.resolve("classes")))
        .anyMatch(line -> line.contains("ScanCommand"))
        .noneMatch(
            line -> line.contains(" org.apache.flink.") || line.contains(" org.apache.kafka."));
  }

  private static void write(OutputStream out, String text, int times) throws Exception {
    byte[] bytes = text.getBytes(UTF_8);
    for (int i = 0; i < times; i++) {
      out.write(bytes);
    }
  }
}
