package io.weir.flink.setup;

import io.weir.flink.kafka.KafkaAccess;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.SslAuthenticationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.utils.Utils;

/** An admin client that has reached the cluster. Where it cannot, it says why in one line. */
record Brokers(Admin admin, Node any) implements AutoCloseable {
  private static final String PATIENCE = "default.api.timeout.ms";
  private static final int FIRST_CONTACT_MILLIS = 8000;
  private static final int SLOW_CONTACT_MILLIS = 16_000;
  private static final int PROBE_MILLIS = 1000;

  static Brokers reach(KafkaAccess kafka) throws InterruptedException {
    Admin admin;
    try {
      admin = Admin.create(kafka.admin());
    } catch (KafkaException e) {
      String reason = rootOf(e);
      throw new KafkaException(
          reason.contains("No resolvable bootstrap urls")
              ? "cannot reach Kafka at " + kafka + ": there is no such host"
              : "cannot use the Kafka settings: " + reason);
    }
    boolean reached = false;
    try {
      Node any = anyNode(admin, kafka);
      reached = true;
      return new Brokers(admin, any);
    } catch (ExecutionException e) {
      throw new KafkaException(explain(kafka, e));
    } finally {
      if (!reached) {
        admin.close(Duration.ZERO);
      }
    }
  }

  /** Kafka would wait a minute. A port that is open gets longer than one that is not. */
  private static Node anyNode(Admin admin, KafkaAccess kafka)
      throws InterruptedException, ExecutionException {
    if (kafka.admin().containsKey(PATIENCE)) {
      return anyNode(admin, new DescribeClusterOptions());
    }
    try {
      return anyNode(admin, new DescribeClusterOptions().timeoutMs(FIRST_CONTACT_MILLIS));
    } catch (ExecutionException e) {
      if (e.getCause() instanceof TimeoutException && listens(kafka)) {
        return anyNode(admin, new DescribeClusterOptions().timeoutMs(SLOW_CONTACT_MILLIS));
      }
      throw e;
    }
  }

  private static Node anyNode(Admin admin, DescribeClusterOptions options)
      throws InterruptedException, ExecutionException {
    return admin.describeCluster(options).nodes().get().iterator().next();
  }

  private static String explain(KafkaAccess kafka, ExecutionException failure) {
    Throwable cause = failure.getCause();
    if (cause instanceof SslAuthenticationException) {
      String reason = rootOf(failure);
      return "TLS with Kafka at "
          + kafka
          + " failed: "
          + (reason.contains("certification path")
              ? "its certificate is not trusted; set ssl.truststore.location"
              : reason);
    } else if (cause instanceof AuthenticationException) {
      return "Kafka at " + kafka + " refused the login: " + cause.getMessage();
    }
    String protocol = kafka.admin().getProperty("security.protocol", "PLAINTEXT");
    return "cannot reach Kafka at "
        + kafka
        + (listens(kafka)
            ? ": the port is open, but no broker answers over "
                + protocol
                + "; check security.protocol, and the broker's advertised.listeners"
            : ": no broker answers there");
  }

  /** Kafka's client reports a closed port and a wrong protocol alike, as a timeout. */
  private static boolean listens(KafkaAccess kafka) {
    String first = kafka.bootstrapServers().split(",", 2)[0];
    try (Socket socket = new Socket()) {
      socket.connect(
          new InetSocketAddress(Utils.getHost(first), Utils.getPort(first)), PROBE_MILLIS);
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  private static String rootOf(Throwable failure) {
    Throwable root = failure;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    return root instanceof java.nio.file.NoSuchFileException
        ? "there is no file " + root.getMessage()
        : String.valueOf(root.getMessage());
  }

  @Override
  public void close() {
    admin.close(Duration.ZERO);
  }
}
