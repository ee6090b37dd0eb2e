package io.weir.tests.upgrade;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.weir.cli.options.RuleFiles;
import io.weir.engine.CompileOptions;
import io.weir.flink.kafka.KafkaAccess;
import io.weir.flink.kafka.TopicReader;
import io.weir.rules.RuleLoader;
import io.weir.rules.RuleSet;
import io.weir.rules.model.LoadOptions;
import io.weir.rules.model.RuleFile;
import io.weir.tests.cluster.Alerts;
import io.weir.tests.cluster.Child;
import io.weir.tests.cluster.Feed;
import io.weir.tests.cluster.FlinkJob;
import io.weir.tests.cluster.LocalCluster;
import io.weir.tests.cluster.Progress;
import io.weir.tests.cluster.Workload;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.flink.util.FileUtils;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;

/** {@code tests/tool MakeFixture VERSION} writes tests/fixtures/VERSION from the code as it is. */
public final class MakeFixture {
  private static final int FLOWS = 16;

  private final Fixture fixture;
  private final LocalCluster cluster;
  private final KafkaAccess kafka;
  private final Path work;
  private final String payloads;

  private MakeFixture(Fixture fixture, LocalCluster cluster) {
    this.fixture = fixture;
    this.cluster = cluster;
    this.kafka = cluster.kafka();
    this.work = cluster.folder();
    this.payloads = fixture.job() + ".payloads";
  }

  public static void main(String[] args) throws Exception {
    if (args.length != 1 || !args[0].matches("\\d[\\w.-]*")) {
      System.err.println("usage: tests/tool MakeFixture VERSION");
      System.exit(2);
    }
    Fixture fixture = new Fixture(Fixture.ALL.resolve(args[0]));
    // Outside the checkout, since a savepoint records the path that it was written to.
    Path work = Files.createTempDirectory("weir-fixture");
    try (LocalCluster cluster = new LocalCluster(work, Child.QUICK_JVM)) {
      // All state goes into the savepoint's one metadata file.
      cluster.start(List.of(), 1, "execution.checkpointing.data-inline-threshold=1mb");
      new MakeFixture(fixture, cluster).make();
    }
    FileUtils.deleteDirectory(work.toFile());
    System.out.println("wrote " + fixture.folder());
  }

  private void make() throws Exception {
    FileUtils.deleteDirectory(fixture.folder().toFile());
    Files.createDirectories(fixture.savepoint());
    // Relative names, since rules and alerts keep the names of their files.
    Workload.rules(work.resolve("rules"));
    Files.writeString(work.resolve("extra.txt"), "unused:/never-sent/\noff:/passwd/\n");
    List<Path> inputs =
        Workload.inputs(work, "input", FLOWS).stream().map(work::relativize).toList();

    FlinkJob job = cluster.submit("-b", kafka, "--topic-prefix", fixture.job());
    weir("rules", "push", "--wait=6m", "rules", "extra.txt");
    weir("rules", "disable", "off");
    try (Feed feed = new Feed(kafka, payloads, work, inputs);
        Progress progress = new Progress(kafka, fixture.job());
        KafkaProducer<byte[], byte[]> producer = kafka.newProducer();
        TopicReader sent = new TopicReader(kafka, payloads)) {
      producer.send(new ProducerRecord<>(payloads, "no payload".getBytes(UTF_8))).get();
      feed.sendUpTo(0.5);
      job.await("half is scanned", () -> progress.isDoneWith(payloads));
      // The open flows now hold the state of segments that an update has changed.
      Files.writeString(work.resolve("extra.txt"), "newer:/also-never-sent/\noff:/passwd/\n");
      weir("rules", "push", "extra.txt");
      keep(job.stop("canonical"));
      fixture.topic("payloads").takeDown(sent);
      feed.sendUpTo(1);
      fixture.laterPayloads().takeDown(sent);
    }
    for (String topic : List.of("control", "status", "alerts", "dead-letters")) {
      try (TopicReader reader = new TopicReader(kafka, fixture.job() + '.' + topic)) {
        fixture.topic(topic).takeDown(reader);
      }
    }
    scan(inputs);
  }

  private void keep(Path savepoint) throws Exception {
    try (Stream<Path> files = Files.list(savepoint)) {
      for (Path file : files.toList()) {
        Files.copy(file, fixture.savepoint().resolve(file.getFileName()));
      }
    }
  }

  private void scan(List<Path> inputs) throws Exception {
    List<Object> command = new ArrayList<>(List.of("scan", "-r", "rules"));
    command.addAll(inputs);
    String found = Child.weir(work, Map.of(), command.toArray()).end().ok();
    assertThat(Alerts.parse(found))
        .extracting(alert -> alert.signature().rule())
        .containsAll(Workload.RULES);
    Files.writeString(fixture.scan(), found);

    List<RuleFile> files =
        RuleFiles.read(List.of(work.resolve("rules").toString())).stream()
            .map(f -> new RuleFile("" + Path.of(f.name()).getFileName(), f.bytes()))
            .toList();
    RuleSet rules =
        RuleSet.compile(
            RuleLoader.load(files, LoadOptions.DEFAULTS).rules(), CompileOptions.defaults());
    Files.write(fixture.ruleSet(), rules.toBytes());
  }

  private void weir(Object... arguments) throws Exception {
    Map<String, String> where =
        Map.of("WEIR_BOOTSTRAP_SERVERS", kafka.toString(), "WEIR_TOPIC_PREFIX", fixture.job());
    Child.weir(work, where, arguments).end().ok();
  }
}
