package io.weir.tests.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.weir.flink.ClusterMain;
import io.weir.flink.config.Flags;
import io.weir.flink.config.Setting;
import io.weir.flink.config.Settings;
import io.weir.tests.cluster.Checkout;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import kafka.server.KafkaConfig;
import org.apache.flink.configuration.ConfigOption;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.metrics.reporter.MetricReporterFactory;
import org.apache.flink.runtime.clusterframework.TaskExecutorProcessUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the container files, which no test runs, against the code and against each other. */
class ManifestsTest {
  private static final String VECTOR = "--add-modules=jdk.incubator.vector";
  private static final String JAR = "/opt/flink/usrlib/weir-job.jar";

  private final String dockerfile = Checkout.read("deploy/Dockerfile").replace("\\\n", " ");
  private final JsonNode compose = Manifests.yaml(Checkout.read("deploy/compose.yaml")).get(0);
  private final JsonNode services = compose.path("services");
  private final List<JsonNode> objects =
      Manifests.yaml(Checkout.read("deploy/flink-deployment.yaml"));
  private final JsonNode deployment = object("FlinkDeployment").path("spec");

  @Test
  void theImageIsTheBuildsFlinkWithTheJarThatTheBuildMakes() throws Exception {
    List<String> lines = dockerfile.lines().filter(line -> line.matches("[^#].*")).toList();

    assertThat(lines).allMatch(line -> line.matches("(FROM|WORKDIR|COPY|RUN|USER|EXPOSE) \\S.*"));
    assertThat(lines)
        .contains(
            "FROM flink:" + Manifests.fromPom("flink.version") + "-java17",
            "COPY --from=build /src/deploy/job-jar/target/weir-job.jar " + JAR);
    assertThat(lines).filteredOn(line -> line.startsWith("USER")).endsWith("USER flink");
    assertThat(Checkout.read("deploy/job-jar/pom.xml")).contains("/weir-job.jar</outputFile>");
    assertThat(Checkout.read("pom.xml"))
        .contains("<module>" + Dashboard.all("(?<=-pl )\\S+", dockerfile).get(0) + "</module>");
    Map<String, String> added =
        Manifests.texts(
            Manifests.yaml(Dashboard.all("env[^']+(?=' >>)", dockerfile).get(0)).get(0));
    assertFlinkTakes(added);
    assertThat(added).containsEntry("env.java.opts.taskmanager", VECTOR);
  }

  @Test
  void composeGivesFlinkOptionsThatItTakesAndPrometheusTheirPort() throws Exception {
    JsonNode scraped = Manifests.yaml(Checkout.read("deploy/prometheus.yaml")).get(0);
    for (String name : List.of("jobmanager", "taskmanager")) {
      JsonNode service = services.path(name);
      String properties = service.at("/environment/FLINK_PROPERTIES").asText();
      Map<String, String> flink = Manifests.texts(Manifests.yaml(properties).get(0));

      assertFlinkTakes(flink);
      assertThat(service.path("image").asText()).isEqualTo("weir:" + Manifests.version());
      assertThat(services.has(flink.get("jobmanager.rpc.address"))).isTrue();
      assertThat(TaskExecutorProcessUtils.processSpecFromConfig(Configuration.fromMap(flink)))
          .matches(memory -> memory.getTaskHeapSize().getMebiBytes() > 1000);
      assertThat(scraped.findValue("names")).map(JsonNode::asText).contains(name);
      assertThat(scraped.findValue("port").asText())
          .isEqualTo(flink.get("metrics.reporter.prometheus.port"));
    }
    assertThat(services.at("/jobmanager/command"))
        .map(JsonNode::asText)
        .containsExactly("standalone-job", "--job-classname", ClusterMain.class.getName());
  }

  @Test
  void composeGivesTheJobSettingsThatFitItsBrokerAndItsSlots() {
    Properties broker = new Properties();
    Manifests.texts(services.at("/kafka/environment"))
        .forEach(
            (name, value) ->
                broker.put(name.substring(6).toLowerCase(Locale.ROOT).replace('_', '.'), value));
    assertThat(KafkaConfig.fromProps(broker, false).values()).containsKeys(keysOf(broker));
    assertThat(services.at("/kafka/image").asText()).endsWith(Manifests.fromPom("kafka.version"));

    JsonNode job = services.path("jobmanager");
    String mounted = job.path("environment").path(Setting.CONFIG.variable()).asText();
    assertThat(job.path("volumes"))
        .map(JsonNode::asText)
        .contains("./weir.yaml:" + mounted + ":ro");
    Settings settings = settings(Checkout.ROOT.resolve("deploy/weir.yaml"));
    assertThat(broker.getProperty("advertised.listeners")).contains("//" + settings.job().kafka);
    JsonNode flink = Manifests.yaml(job.at("/environment/FLINK_PROPERTIES").asText()).get(0);
    assertThat(settings.parallelism())
        .hasValue(
            flink.path("taskmanager.numberOfTaskSlots").asInt()
                * services.at("/taskmanager/deploy/replicas").asInt());
  }

  @Test
  void composeMountsWhatExistsAndPublishesOnlyOnLoopback() {
    for (JsonNode service : services) {
      assertThat(service.path("ports")).allMatch(port -> port.asText().startsWith("127.0.0.1:"));
      assertThat(Manifests.texts(service.path("depends_on")).keySet()).allMatch(services::has);
      assertThat(service.path("volumes"))
          .map(volume -> volume.asText().split(":", 2)[0])
          .allMatch(
              source ->
                  source.startsWith("./")
                      ? Files.isRegularFile(Checkout.ROOT.resolve("deploy").resolve(source))
                      : compose.path("volumes").has(source));
    }
  }

  @Test
  void theFlinkDeploymentRunsTheJarWithTheVectorModuleAndKeepsItsState() throws Exception {
    Map<String, String> flink = Manifests.texts(deployment.path("flinkConfiguration"));

    assertFlinkTakes(flink);
    assertThat(deployment.path("flinkConfiguration")).allMatch(JsonNode::isTextual);
    assertThat(flink.get("env.java.opts.all").split(" "))
        .contains(VECTOR)
        .containsExactlyInAnyOrderElementsOf(
            Dashboard.all("--add-\\w+=\\S+", Checkout.read("deploy/local-cluster")));
    assertThat(deployment.path("image").asText()).isEqualTo("weir:" + Manifests.version());
    assertThat(Manifests.fromPom("flink.version"))
        .startsWith(deployment.path("flinkVersion").asText().substring(1).replace('_', '.') + '.');
    assertThat(Manifests.texts(deployment.path("job")))
        .containsEntry("jarURI", "local://" + JAR)
        .containsEntry("entryClass", ClusterMain.class.getName())
        .containsEntry("upgradeMode", "savepoint");
    String state = mountOf("persistentVolumeClaim", "claimName", "PersistentVolumeClaim");
    assertThat(
            List.of(
                "execution.checkpointing.dir",
                "execution.checkpointing.savepoint-dir",
                "high-availability.storageDir"))
        .allMatch(key -> flink.get(key).startsWith("file://" + state + '/'));
    assertThat(deployment.findValuesAsText("containerPort"))
        .containsExactly(flink.get("metrics.reporter.prometheus.port"));
  }

  @Test
  void theFlinkDeploymentMountsSettingsThatTheJobTakes(@TempDir Path folder) throws Exception {
    String text = object("ConfigMap").at("/data/weir.yaml").asText();

    assertThat(settings(Files.writeString(folder.resolve("weir.yaml"), text)))
        .matches(settings -> settings.has(Setting.BOOTSTRAP_SERVERS));
    assertThat(Manifests.texts(deployment.findValue("env").get(0)))
        .containsEntry("name", Setting.CONFIG.variable())
        .containsEntry("value", mountOf("configMap", "name", "ConfigMap") + "/weir.yaml");
  }

  @Test
  void theArchivesLauncherGivesJavaTheOptionsThatTheCheckoutsDoes() {
    String option = "(?m)^[^#\\n]*(-XX:|--add-|-Dweir).*";

    assertThat(Dashboard.all(option, Checkout.read("deploy/distribution/src/bin/weir")))
        .isNotEmpty()
        .isEqualTo(Dashboard.all(option, Checkout.read("weir")));
  }

  private JsonNode object(String kind) {
    return objects.stream()
        .filter(o -> o.path("kind").asText().equals(kind))
        .findAny()
        .orElseThrow();
  }

  /** Where the main container sees the object of a kind. */
  private String mountOf(String source, String reference, String kind) {
    JsonNode volume = deployment.findParent(source);
    assertThat(volume.path(source).path(reference)).isEqualTo(object(kind).at("/metadata/name"));
    JsonNode container = deployment.at("/podTemplate/spec/containers/0");
    assertThat(container.path("name").asText()).isEqualTo("flink-main-container");
    for (JsonNode mount : container.path("volumeMounts")) {
      if (mount.path("name").equals(volume.path("name"))) {
        return mount.path("mountPath").asText();
      }
    }
    throw new AssertionError(kind + " is not mounted");
  }

  private static Settings settings(Path file) {
    return Settings.load(Flags.parse("--config", file.toString()), Map.of());
  }

  private static String[] keysOf(Properties properties) {
    return new ArrayList<>(properties.stringPropertyNames()).toArray(String[]::new);
  }

  private static void assertFlinkTakes(Map<String, String> options) throws Exception {
    Map<String, ConfigOption<?>> known = Manifests.flinkOptions();
    Configuration configuration = Configuration.fromMap(options);
    for (String key : options.keySet()) {
      if (key.matches("metrics\\.reporter\\.\\w+\\.factory\\.class")) {
        assertThat(MetricReporterFactory.class).isAssignableFrom(Class.forName(options.get(key)));
      } else if (!key.matches("metrics\\.reporter\\.\\w+\\.port")) {
        assertThat(known.keySet()).contains(key);
        assertThat(configuration.getOptional(known.get(key))).isPresent();
      }
    }
  }
}
