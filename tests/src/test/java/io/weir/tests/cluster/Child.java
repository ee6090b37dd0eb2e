package io.weir.tests.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** A child process, which is killed when it is closed or this JVM ends. */
public final class Child implements AutoCloseable {
  /** Most of a short process's time would go to the optimising compiler. */
  public static final String QUICK_JVM = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC";

  /** Set long for every child, since a loaded machine can be slower than a command expects. */
  public static final String KAFKA_PATIENCE = "WEIR_KAFKA_DEFAULT_API_TIMEOUT_MS";

  /** How a process ended. */
  public record Ended(int status, String out, String err) {
    /** Its standard output, if it succeeded. */
    public String ok() {
      assertThat(status).as("exit status, after:%n%s%s", out, err).isZero();
      return out;
    }
  }

  private final Path out = Files.createTempFile("weir", ".out");
  private final Path err = Files.createTempFile("weir", ".err");
  private final Process process;

  /** Starts a command in a folder. None of the caller's own WEIR_ variables reach it. */
  public Child(Path folder, Map<String, String> environment, List<?> command) throws IOException {
    out.toFile().deleteOnExit();
    err.toFile().deleteOnExit();
    ProcessBuilder builder =
        new ProcessBuilder(command.stream().map(String::valueOf).toList())
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    builder.environment().keySet().removeIf(name -> name.startsWith("WEIR_"));
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().put("WEIR_CACHE_DIR", folder.resolve("cache").toString());
    builder.environment().put(KAFKA_PATIENCE, Long.toString(Await.PATIENCE.toMillis() / 2));
    builder.environment().putAll(environment);
    process = builder.start();
    process.getOutputStream().close();
    Runtime.getRuntime().addShutdownHook(new Thread(this::close));
  }

  /** Starts the weir command. */
  public static Child weir(Path folder, Map<String, String> environment, Object... arguments)
      throws IOException {
    List<Object> command = new ArrayList<>(List.of(tool("java")));
    command.addAll(List.of(QUICK_JVM.split(" ")));
    command.add("--add-opens=java.base/java.util=ALL-UNNAMED");
    command.add("-cp");
    command.add(
        Checkout.ROOT.resolve("job/cli/target/classes")
            + ":"
            + Checkout.read("job/cli/target/classpath"));
    command.add("io.weir.cli.Weir");
    command.addAll(List.of(arguments));
    return new Child(folder, environment, command);
  }

  /** A program of the JDK that runs the tests. */
  public static Path tool(String name) {
    return Path.of(System.getProperty("java.home"), "bin", name);
  }

  /** Waits for its end. */
  public Ended end() throws IOException, InterruptedException {
    try {
      assertThat(process.waitFor(Await.PATIENCE.toSeconds(), TimeUnit.SECONDS))
          .as("the process ends, after:%n%s", err())
          .isTrue();
      return new Ended(process.exitValue(), Files.readString(out), err());
    } finally {
      close();
    }
  }

  /** Waits until it has written some text to standard error. */
  public void awaitMessage(String text) throws InterruptedException {
    Await.until(
        "the process says " + text,
        () -> {
          assertThat(process.isAlive()).as("the process runs, after:%n%s", err()).isTrue();
          return err().contains(text);
        });
  }

  /** Asks it to stop, as a service manager does, and waits. */
  public Ended terminate() throws IOException, InterruptedException {
    process.destroy();
    return end();
  }

  private String err() throws IOException {
    return new String(Files.readAllBytes(err), UTF_8);
  }

  /** Sends SIGKILL to it and to what it has started. */
  @Override
  public void close() {
    if (process.isAlive()) {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly().onExit().join();
    }
  }
}
