package io.weir.tests.bench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.weir.cli.options.InputProblems;
import io.weir.cli.scan.BenchCommand;
import io.weir.rules.input.ReadOptions;
import io.weir.rules.model.Origin;
import io.weir.rules.model.Payload;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;

/** Reads and writes the inputs of the benchmarks. */
final class Records {
  private static final int PACKET = 1400;
  private static final int FLOWS = 500;

  private Records() {}

  /** As {@code weir bench} reads them, with the ends of their flows. */
  static List<Payload> read(Path file) throws IOException {
    InputProblems problems = new InputProblems();
    List<Payload> payloads =
        BenchCommand.read(List.of(file.toString()), ReadOptions.DEFAULTS, problems);
    if (problems.finish()) {
      throw new IOException("cannot read all of " + file);
    }
    return payloads;
  }

  static long bytes(List<Payload> payloads) {
    return payloads.stream().mapToLong(Payload::length).sum();
  }

  /** Cuts text into packets, and deals them to flows in turn. */
  static List<Payload> deal(byte[] text) {
    List<Payload> payloads = new ArrayList<>();
    for (int at = 0; at < text.length; at += PACKET) {
      byte[] packet = Arrays.copyOfRange(text, at, Math.min(text.length, at + PACKET));
      payloads.add(Payload.stream("f" + payloads.size() % FLOWS, 0, packet, Origin.UNKNOWN));
    }
    return payloads;
  }

  /** As JSON lines, in gzip if the name says so. The flows' names must need no escapes. */
  static Path write(Path file, List<Payload> payloads) throws IOException {
    try (OutputStream plain = Files.newOutputStream(file);
        Writer out =
            new OutputStreamWriter(
                file.toString().endsWith(".gz") ? new GZIPOutputStream(plain) : plain,
                ISO_8859_1)) {
      for (Payload payload : payloads) {
        String data = Base64.getEncoder().encodeToString(payload.bytes());
        out.write("{\"flow\":\"" + payload.flow() + "\",\"data_base64\":\"" + data + "\"}\n");
      }
    }
    return file;
  }

  /** For {@code hyperscan.c}. */
  static Path writeFramed(Path file, List<Payload> payloads) throws IOException {
    Map<String, Integer> numbers = new HashMap<>();
    try (DataOutputStream out =
        new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
      for (Payload payload : payloads) {
        if (payload.length() > 0) {
          out.writeInt(
              numbers.computeIfAbsent(
                  payload.flow() + payload.direction(), flow -> numbers.size()));
          out.writeInt(payload.length());
          out.write(payload.data(), payload.offset(), payload.length());
        }
      }
    }
    return file;
  }
}
