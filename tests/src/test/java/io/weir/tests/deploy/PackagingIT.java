package io.weir.tests.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import io.weir.tests.cluster.Checkout;
import io.weir.tests.cluster.Child;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PackagingIT {
  /** Java SE and what every JRE has beside it: no compiler, and no tools. */
  private static final String ONLY_A_JRE =
      "--limit-modules java.se,jdk.unsupported,jdk.management,jdk.httpserver,jdk.crypto.ec";

  @Test
  void theJobJarHoldsNeitherFlinkNorTheBrokerNorTheCommand() throws Exception {
    try (JarFile jar =
        new JarFile(Checkout.ROOT.resolve("deploy/job-jar/target/weir-job.jar").toFile())) {
      List<String> classes =
          jar.stream().map(JarEntry::getName).filter(name -> name.endsWith(".class")).toList();

      assertThat(classes).contains("io/weir/flink/ClusterMain.class");
      assertThat(classes)
          .filteredOn(name -> name.startsWith("org/apache/flink/"))
          .allMatch(
              name -> name.matches(".*(/kafka/|/serialization/.*(KeyValue|Keyed)).*"),
              "is Kafka's connector");
      assertThat(classes)
          .noneMatch(
              name ->
                  name.matches(
                      "(kafka|scala|picocli|io/weir/cli|org/slf4j|org/apache/logging|org/rocksdb)/.*"));
    }
  }

  @Test
  void theLocalClusterHasNothingOnItsClassPathThatTheJarMustBring() {
    assertThat(Checkout.read("deploy/flink/target/classpath").split(":"))
        .extracting(jar -> Path.of(jar).getFileName().toString())
        .anyMatch(jar -> jar.startsWith("flink-runtime-2.2"))
        .noneMatch(jar -> jar.matches("(weir|jackson|avro|zstd|snakeyaml-\\d|.*kafka).*"));
  }

  @Test
  void theArchiveRunsTheDemoOutsideTheCheckoutThroughALinkAndWithOnlyAJre(@TempDir Path temporary)
      throws Exception {
    Path folder = Files.createDirectory(temporary.resolve("some where"));
    String name = "weir-" + Manifests.version();
    Path archive = Checkout.ROOT.resolve("deploy/distribution/target/" + name + ".tar.gz");
    new Child(folder, Map.of(), List.of("tar", "-xzf", archive)).end().ok();
    Path link =
        Files.createSymbolicLink(temporary.resolve("weir"), folder.resolve(name + "/bin/weir"));

    Map<String, String> options = Map.of("WEIR_JAVA_OPTS", Child.QUICK_JVM + ' ' + ONLY_A_JRE);
    Child.Ended demo = new Child(temporary, options, List.of(link, "demo")).end();

    assertThat(demo.ok()).contains("passwd");
    assertThat(demo.err()).doesNotContain("Exception", "WARNING", "SLF4J");
    assertThat(folder.resolve(name + "/flink/weir-job.jar")).isNotEmptyFile();
  }
}
