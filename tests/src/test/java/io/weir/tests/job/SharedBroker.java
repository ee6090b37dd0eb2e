package io.weir.tests.job;

import io.weir.cli.embedded.EmbeddedBroker;
import io.weir.flink.kafka.KafkaAccess;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;

/** One real broker for all the tests of a JVM, which keep apart by topic prefix. */
public final class SharedBroker {
  private static EmbeddedBroker broker;

  private SharedBroker() {}

  /** The broker, started on first use. Its data lies in the build folder. */
  public static synchronized KafkaAccess access() throws IOException {
    if (broker == null) {
      Path folder = Path.of("target", "shared-broker");
      org.apache.flink.util.FileUtils.deleteDirectory(folder.toFile());
      broker = EmbeddedBroker.start(folder, 0);
    }
    return new KafkaAccess(broker.bootstrapServers(), Map.of());
  }
}
