package io.weir.cli.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;

/** A one-node KRaft broker on the loopback interface, with its data in a folder. */
public final class EmbeddedBroker implements AutoCloseable {
  /**
   * The broker stops whenever the job does. An open transaction must outlast that pause, however
   * long, or alerts that a checkpoint has promised would be aborted at the next start.
   */
  public static final Duration TRANSACTION_TIMEOUT = Duration.ofMillis(Integer.MAX_VALUE);

  static final String HOST = "127.0.0.1";
  private static final int NODE = 1;

  private final KafkaRaftServer server;
  private final int port;

  private EmbeddedBroker(KafkaRaftServer server, int port) {
    this.server = server;
    this.port = port;
  }

  /** Starts a broker on a port, or on any free one for 0. A folder used before keeps its topics. */
  public static EmbeddedBroker start(Path folder, int port) throws IOException {
    return start(folder, port, Map.of());
  }

  /** The same with broker settings of the caller's, which win. */
  public static EmbeddedBroker start(Path folder, int port, Map<String, String> settings)
      throws IOException {
    int bound = freePort(port);
    String directory = Files.createDirectories(folder).toAbsolutePath().toString();
    if (!Files.exists(folder.resolve("meta.properties"))) {
      format(directory);
    }
    Properties properties = properties(directory, bound, freePort(0));
    properties.putAll(settings);
    KafkaRaftServer server =
        new KafkaRaftServer(KafkaConfig.fromProps(properties, false), Time.SYSTEM);
    server.startup();
    return new EmbeddedBroker(server, bound);
  }

  /** The port itself if it is free, or any free one for 0. */
  static int freePort(int port) throws IOException {
    try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getAllByName(HOST)[0])) {
      return socket.getLocalPort();
    } catch (java.net.BindException e) {
      throw new IOException(
          "cannot listen on port " + port + " (" + e.getMessage() + "); choose another with --port",
          e);
    }
  }

  private static void format(String directory) throws IOException {
    try {
      new Formatter()
          .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
          .setNodeId(NODE)
          .setClusterId(Uuid.randomUuid().toString())
          .setControllerListenerName("CONTROLLER")
          .setMetadataLogDirectory(directory)
          .addDirectory(directory)
          .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
          .run();
    } catch (Exception e) {
      throw new IOException(
          "cannot prepare " + directory + " for the broker: " + e.getMessage(), e);
    }
  }

  private static Properties properties(String directory, int port, int controllerPort) {
    Properties p = new Properties();
    p.put("process.roles", "broker,controller");
    p.put("node.id", Integer.toString(NODE));
    p.put("log.dirs", directory);
    p.put(
        "listeners",
        "PLAINTEXT://" + HOST + ":" + port + ",CONTROLLER://" + HOST + ":" + controllerPort);
    p.put("controller.listener.names", "CONTROLLER");
    p.put("controller.quorum.voters", NODE + "@" + HOST + ":" + controllerPort);
    p.put("offsets.topic.replication.factor", "1");
    p.put("offsets.topic.num.partitions", "1");
    p.put("transaction.state.log.replication.factor", "1");
    p.put("transaction.state.log.min.isr", "1");
    p.put("transaction.state.log.num.partitions", "1");
    p.put("transaction.max.timeout.ms", Long.toString(TRANSACTION_TIMEOUT.toMillis()));
    p.put("group.initial.rebalance.delay.ms", "0");
    p.put("log.cleaner.dedupe.buffer.size", Integer.toString(4 << 20));
    p.put("socket.send.buffer.bytes", "-1");
    p.put("socket.receive.buffer.bytes", "-1");
    // The only broker has nobody to hand over to, and after a kill it need not wait for itself.
    p.put("controlled.shutdown.enable", "false");
    p.put("broker.heartbeat.interval.ms", "500");
    p.put("broker.session.timeout.ms", "4000");
    return p;
  }

  /** What clients connect to. */
  public String bootstrapServers() {
    return HOST + ":" + port;
  }

  @Override
  public void close() {
    server.shutdown();
    server.awaitShutdown();
  }
}
