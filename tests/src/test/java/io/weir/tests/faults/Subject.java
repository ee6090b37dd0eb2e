package io.weir.tests.faults;

import static org.assertj.core.api.Assertions.assertThat;

import io.weir.flink.kafka.RuleClient;
import io.weir.flink.kafka.Topics;
import io.weir.rules.model.Alert;
import io.weir.tests.cluster.Alerts;
import io.weir.tests.cluster.FlinkJob;
import io.weir.tests.cluster.LocalCluster;
import io.weir.tests.cluster.Progress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** One of the jobs that go through the faults side by side, all scanning one topic. */
final class Subject implements AutoCloseable {
  static final String PAYLOADS = "faults.payloads";

  final String name;
  final Progress progress;
  final Path config;
  private final LocalCluster cluster;
  FlinkJob job;

  Subject(LocalCluster cluster, String name, String settings) throws Exception {
    this.cluster = cluster;
    this.name = name;
    this.progress = new Progress(cluster.kafka(), name);
    this.config =
        Files.writeString(
            cluster.folder().resolve(name + ".yaml"),
            settings + "topic-prefix: " + name + "\ntopic: " + PAYLOADS + "\nidle-timeout: 1h\n");
  }

  void start(Path rules) throws Exception {
    job = cluster.submit("--config", config);
    io.weir.tests.cluster.Child.weir(
            cluster.folder(),
            java.util.Map.of(),
            "rules",
            "push",
            "--wait=6m",
            "--config",
            config,
            rules)
        .end()
        .ok();
  }

  void resume(Path savepoint, int parallelism) throws Exception {
    job = cluster.submit("-s", savepoint, "--config", config, "-p", parallelism);
    job.awaitCheckpoint();
    assertThat(job.hostsOf("inspect")).hasSize(parallelism);
  }

  RuleClient rules() {
    return new RuleClient(cluster.kafka(), Topics.withPrefix(name));
  }

  List<Alert> alerts() {
    return Alerts.committed(cluster.kafka(), name + ".alerts");
  }

  void catchUp() throws Exception {
    job.await(name + " has scanned all", () -> progress.isDoneWith(PAYLOADS));
  }

  @Override
  public void close() throws Exception {
    progress.close();
    if (job != null) {
      job.cancel();
    }
  }
}
