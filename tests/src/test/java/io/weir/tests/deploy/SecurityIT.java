package io.weir.tests.deploy;

import static io.weir.tests.cluster.SharedCluster.PASSWORD;
import static org.assertj.core.api.Assertions.assertThat;

import io.weir.flink.kafka.Topics;
import io.weir.flink.setup.TopicSetup;
import io.weir.tests.cluster.Acls;
import io.weir.tests.cluster.Checkout;
import io.weir.tests.cluster.Child;
import io.weir.tests.cluster.LocalCluster;
import io.weir.tests.cluster.SharedCluster;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The commands against SASL over TLS. ClusterFaultsIT runs a whole job that way. */
class SecurityIT {
  private static final String JAAS = "WEIR_KAFKA_SASL_JAAS_CONFIG";
  private static final String WRONG = "wrong-staple";

  private static LocalCluster cluster;
  private static Path folder;

  @BeforeAll
  static void configure() throws Exception {
    cluster = SharedCluster.get();
    folder = Checkout.scratch("security");
    Files.writeString(
        folder.resolve("weir.yaml"),
        SharedCluster.secureSettings("reader") + "topic-prefix: secure\n");
    TopicSetup.ensure(cluster.kafka(), Topics.withPrefix("secure"), 1);
    new Acls(cluster.kafka(), "reader").allowReading("secure.alerts");
  }

  @Test
  void aUserWhoMayOnlyReadAlertsReadsThemAndIsRefusedTheRestInPlainWords() throws Exception {
    Child reads = weir(Map.of("WEIR_LOG", "debug"), "alerts", "--idle-exit", "10ms");
    Child disables = weir(Map.of(), "rules", "disable", "--no-wait", "1");

    Child.Ended read = reads.end();
    assertThat(read.ok()).isEmpty();
    assertThat(read.err()).contains("sasl.jaas.config").doesNotContain(PASSWORD);
    assertRefused(disables, "secure.control");
  }

  @Test
  void aWrongPasswordIsSaidInOneLineByTheCommandAndByTheJobJar() throws Exception {
    String login = SharedCluster.login("reader", WRONG);
    Path wrong =
        Files.writeString(
            folder.resolve("wrong.yaml"),
            SharedCluster.secureSettings("reader").replace(PASSWORD, WRONG));
    Child run = weir(Map.of(JAAS, login), "run");
    Child.Ended submitted = cluster.script(List.of("submit", "--config", wrong)).end();

    assertRefused(run, "refused the login: Authentication failed: Invalid username or password");
    assertThat(submitted.status()).isEqualTo(1);
    assertThat(submitted.out() + submitted.err())
        .contains("refused the login")
        .doesNotContain(WRONG);
    assertThat(Files.readString(cluster.folder().resolve("client.log"))).doesNotContain(WRONG);
  }

  @Test
  void aCertificateThatIsNotTrustedAndATrustStoreThatIsMissingAreNamed() throws Exception {
    Path trustless =
        Files.writeString(
            folder.resolve("trustless.yaml"),
            SharedCluster.secureSettings("reader").replaceAll(" +ssl\\.truststore.*\n", ""));
    Child untrusted = weir(Map.of(), "rules", "list", "--config", trustless);
    Child missing = weir(Map.of(), "rules", "list", "--kafka", "ssl.truststore.location=none.p12");

    assertRefused(untrusted, "its certificate is not trusted; set ssl.truststore.location");
    assertRefused(missing, "there is no file none.p12");
  }

  @Test
  void aClosedPortAndTheWrongProtocolAreToldApart() throws Exception {
    try (Socket closed = new Socket()) {
      closed.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
      String nobody = "127.0.0.1:" + closed.getLocalPort();
      Child unreachable = weir(Map.of(Child.KAFKA_PATIENCE, ""), "run", "-b", nobody);
      Child plain =
          weir(
              Map.of(Child.KAFKA_PATIENCE, "5000"),
              "alerts",
              "--kafka=security.protocol=PLAINTEXT");

      assertRefused(unreachable, "cannot reach Kafka at " + nobody + ": no broker answers there");
      assertRefused(plain, "no broker answers over PLAINTEXT; check security.protocol");
    }
  }

  private static Child weir(Map<String, String> variables, Object... arguments) throws Exception {
    Map<String, String> environment = new java.util.HashMap<>(variables);
    environment.put("WEIR_CONFIG", "weir.yaml");
    return Child.weir(folder, environment, arguments);
  }

  private static void assertRefused(Child command, String reason) throws Exception {
    Child.Ended ended = command.end();
    assertThat(ended.err()).startsWith("weir: ").contains(reason).hasLineCount(1);
    assertThat(ended.err()).doesNotContain(PASSWORD, WRONG);
    assertThat(ended.status()).isEqualTo(1);
  }
}
