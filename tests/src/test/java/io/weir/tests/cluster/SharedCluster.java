package io.weir.tests.cluster;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * The one cluster that serves all tests. Its broker has a second port, which asks for SASL over TLS
 * and applies ACLs.
 */
public final class SharedCluster {
  public static final String PASSWORD = "correct-horse";

  private static final int SECURE_PORT = Ports.free();
  private static LocalCluster cluster;

  private SharedCluster() {}

  public static synchronized LocalCluster get() throws IOException, InterruptedException {
    if (cluster == null) {
      Path folder = Checkout.scratch("cluster");
      makeCertificate(folder);
      LocalCluster starting = new LocalCluster(folder, Child.QUICK_JVM);
      try {
        starting.start(brokerSettings(starting), 2);
        cluster = starting;
      } finally {
        if (cluster == null) {
          starting.close();
        }
      }
    }
    return cluster;
  }

  private static void makeCertificate(Path folder) throws IOException, InterruptedException {
    String options =
        "-genkeypair -keyalg EC -dname CN=broker -ext SAN=ip:127.0.0.1 -keystore broker.p12"
            + " -storepass changeit";
    List<Object> command = new java.util.ArrayList<>(List.of(Child.tool("keytool")));
    command.addAll(List.of(options.split(" ")));
    new Child(folder, Map.of(), command).end().ok();
  }

  private static List<String> brokerSettings(LocalCluster cluster) {
    int controller = Ports.free();
    return List.of(
        "listeners=PLAINTEXT://127.0.0.1:%d,SASL_SSL://%s,CONTROLLER://127.0.0.1:%d"
            .formatted(cluster.brokerPort(), secureServers(), controller),
        "controller.quorum.voters=1@127.0.0.1:" + controller,
        "listener.security.protocol.map=PLAINTEXT:PLAINTEXT,SASL_SSL:SASL_SSL,CONTROLLER:PLAINTEXT",
        "ssl.keystore.location=" + cluster.folder().resolve("broker.p12"),
        "ssl.keystore.password=changeit",
        "sasl.enabled.mechanisms=PLAIN",
        "listener.name.sasl_ssl.plain.sasl.jaas.config="
            + "org.apache.kafka.common.security.plain.PlainLoginModule required"
            + " user_job=\"%s\" user_reader=\"%s\";".formatted(PASSWORD, PASSWORD),
        "authorizer.class.name=org.apache.kafka.metadata.authorizer.StandardAuthorizer",
        "super.users=User:ANONYMOUS",
        "auto.create.topics.enable=false",
        "transaction.max.timeout.ms=600000");
  }

  public static String secureServers() {
    return "127.0.0.1:" + SECURE_PORT;
  }

  /** The value of sasl.jaas.config. */
  public static String login(String user, String password) {
    return "org.apache.kafka.common.security.plain.PlainLoginModule required"
        + " username=\"%s\" password=\"%s\";".formatted(user, password);
  }

  /** A configuration file's text for the secure port. */
  public static String secureSettings(String user) throws IOException, InterruptedException {
    return """
        bootstrap-servers: %s
        kafka:
          security.protocol: SASL_SSL
          sasl.mechanism: PLAIN
          sasl.jaas.config: %s
          ssl.truststore.location: %s
          ssl.truststore.password: changeit
        """
        .formatted(secureServers(), login(user, PASSWORD), get().folder().resolve("broker.p12"));
  }
}
