package io.weir.tests.bench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.weir.cli.Weir;
import io.weir.tests.cluster.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** What the sections of one run share, and how they start their children. */
record Run(Path data, boolean generated, Path scratch, boolean quick, double jobScale) {
  /** As the launcher has them. */
  static final List<String> JAVA_OPTIONS =
      List.of(
          "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED",
          "--add-opens=java.base/java.util=ALL-UNNAMED");

  static final String COLLECTOR = "-XX:+UseParallelGC";
  static final String VECTORS = "--add-modules=jdk.incubator.vector";
  private static final int PATIENCE_MINUTES = 30;

  List<Workload> workloads() {
    return Workload.in(data);
  }

  double seconds(double inFull) {
    return quick ? 0.02 : inFull;
  }

  int size(int inFull) {
    return quick ? inFull / 100 : inFull;
  }

  /** The options that every measured JVM has, and then these. */
  List<String> javaOptions(String... more) {
    List<String> options = new ArrayList<>(JAVA_OPTIONS);
    if (quick) {
      options.add("-XX:TieredStopAtLevel=1");
    }
    String own = System.getenv().getOrDefault("WEIR_JAVA_OPTS", "");
    Stream.of(own.split("\\s+")).filter(word -> !word.isEmpty()).forEach(options::add);
    options.addAll(List.of(more));
    if (own.matches(".*-XX:\\+Use\\w+GC.*")) {
      options.remove(COLLECTOR);
    }
    return options;
  }

  /** Runs a main class, and returns the file that has its output until the next child starts. */
  Path java(List<String> options, Class<?> main, Object... arguments)
      throws IOException, InterruptedException {
    List<Object> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java"));
    command.addAll(options);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    command.addAll(List.of(arguments));
    return execute(main.getSimpleName(), command);
  }

  /** Runs the launcher, which has JVM options of its own, unless only the counts matter. */
  Path weir(Object... arguments) throws IOException, InterruptedException {
    if (quick) {
      return java(javaOptions(COLLECTOR), Weir.class, arguments);
    }
    List<Object> command = new ArrayList<>(List.of(Checkout.ROOT.resolve("weir")));
    command.addAll(List.of(arguments));
    return execute("weir", command);
  }

  /** Runs a class of this package that prints JSON. Backtracking peers need the deep stack. */
  JsonNode trial(Class<?> main, Object... arguments) throws IOException, InterruptedException {
    return json(java(javaOptions(COLLECTOR, VECTORS, "-Xss256m"), main, arguments));
  }

  static JsonNode json(Path file) throws IOException {
    return new ObjectMapper().readTree(file.toFile());
  }

  Path execute(String name, List<?> command) throws IOException, InterruptedException {
    Path output = scratch.resolve("output");
    Path errors = scratch.resolve("errors");
    ProcessBuilder builder = new ProcessBuilder(command.stream().map(Object::toString).toList());
    builder.environment().put("WEIR_CACHE_DIR", scratch.resolve("cache").toString());
    Process child = builder.redirectOutput(output.toFile()).redirectError(errors.toFile()).start();
    try {
      if (!child.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES) || child.exitValue() != 0) {
        throw new IOException(
            name + " did not end well:\n" + Files.readString(errors, ISO_8859_1).strip());
      }
      return output;
    } finally {
      child.destroyForcibly();
    }
  }

  /** The line under each table. */
  String conditions() throws IOException {
    Path cpu = Path.of("/proc/cpuinfo");
    String model =
        (Files.exists(cpu) ? Files.readAllLines(cpu) : List.<String>of())
            .stream()
                .filter(line -> line.startsWith("model name"))
                .map(line -> line.substring(line.indexOf(':') + 1).strip())
                .findFirst()
                .orElse(System.getProperty("os.arch"));
    return "%s data; %d CPUs, %s; JDK %s%s."
        .formatted(
            generated ? "Generated" : "Given",
            Runtime.getRuntime().availableProcessors(),
            model,
            System.getProperty("java.version"),
            quick ? "; a quick run, whose speeds mean nothing" : "");
  }
}
