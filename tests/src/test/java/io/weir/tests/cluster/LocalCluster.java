package io.weir.tests.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import io.weir.flink.kafka.KafkaAccess;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A broker, a job manager and task managers, each a process that deploy/local-cluster starts. */
public final class LocalCluster implements AutoCloseable {
  private static final String TASK_MANAGER = "taskmanager-";

  private final Path folder;
  private final String javaOptions;
  private final int brokerPort = Ports.free();
  private final int restPort = Ports.free();
  private final int metricsPort = Ports.block(16);
  private final List<String> brokerSettings = new ArrayList<>();

  /** Nothing runs yet. */
  public LocalCluster(Path folder, String javaOptions) {
    this.folder = folder;
    this.javaOptions = javaOptions;
    Runtime.getRuntime().addShutdownHook(new Thread(this::close));
  }

  /** Starts the broker and Flink side by side. */
  public void start(List<String> broker, int taskManagers, String... flinkOptions)
      throws IOException, InterruptedException {
    brokerSettings.addAll(broker);
    List<Object> start = new ArrayList<>(List.of("start", "-n", taskManagers));
    start.add("rest.port=" + restPort);
    start.add("jobmanager.rpc.port=" + Ports.free());
    start.add("metrics.reporter.weir.port=" + metricsPort);
    start.add("web.refresh-interval=100ms");
    // A loaded machine is slow, but no process on it is lost without its port closing.
    start.addAll(List.of("pekko.ask.timeout=2min", "heartbeat.timeout=3min"));
    start.addAll(List.of(flinkOptions));
    try (Child flink = script(start)) {
      startBroker();
      flink.end().ok();
    }
  }

  public void startBroker() throws IOException, InterruptedException {
    List<Object> command = new ArrayList<>(List.of("broker", brokerPort));
    command.addAll(brokerSettings);
    script(command).end().ok();
  }

  public void addTaskManager() throws IOException, InterruptedException {
    script(List.of("add")).end().ok();
  }

  /** Starts the script with these arguments. */
  public Child script(List<?> arguments) throws IOException {
    List<Object> command = new ArrayList<>(List.of(Checkout.ROOT.resolve("deploy/local-cluster")));
    command.addAll(arguments);
    return new Child(
        folder,
        Map.of(
            "WEIR_CLUSTER_DIR",
            folder.toString(),
            "WEIR_BUILT",
            "1",
            "WEIR_JAVA_OPTS",
            javaOptions),
        command);
  }

  /** Submits the job jar. */
  public FlinkJob submit(Object... arguments) throws IOException, InterruptedException {
    String said =
        script(Stream.concat(Stream.of("submit"), Stream.of(arguments)).toList()).end().ok();
    Matcher id = Pattern.compile("JobID (\\p{XDigit}{32})").matcher(said);
    assertThat(id.find()).as(said).isTrue();
    return new FlinkJob(this, "http://127.0.0.1:" + restPort, id.group(1));
  }

  int brokerPort() {
    return brokerPort;
  }

  public Path folder() {
    return folder;
  }

  public KafkaAccess kafka() {
    return new KafkaAccess("127.0.0.1:" + brokerPort, Map.of());
  }

  /** The metrics of every Flink process. */
  public Scrape scrape() throws IOException, InterruptedException {
    List<Integer> ports = new ArrayList<>(List.of(metricsPort));
    for (String name : processes().keySet()) {
      if (name.startsWith(TASK_MANAGER)) {
        ports.add(metricsPort + Integer.parseInt(name.substring(TASK_MANAGER.length())));
      }
    }
    return Scrape.of(ports);
  }

  /** The processes that run, by name. */
  public Map<String, ProcessHandle> processes() throws IOException {
    Map<String, ProcessHandle> processes = new TreeMap<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.filter(path -> path.toString().endsWith(".pid")).toList()) {
        ProcessHandle.of(Long.parseLong(Files.readString(file).strip()))
            .filter(process -> process.info().commandLine().orElse("").contains(folder + "/"))
            .ifPresent(p -> processes.put(file.getFileName().toString().replace(".pid", ""), p));
      }
    }
    return processes;
  }

  /** Sends SIGKILL to a process, and waits until it is gone. */
  public void kill(String name) throws IOException, InterruptedException {
    assertThat(processes().get(name).destroyForcibly()).isTrue();
    Await.until(name + " is gone", () -> !processes().containsKey(name));
  }

  @Override
  public void close() {
    try {
      if (Files.exists(folder)) {
        processes().values().forEach(ProcessHandle::destroyForcibly);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
