package io.weir.cli.embedded;

import io.weir.flink.WeirJob;
import io.weir.flink.kafka.KafkaAccess;
import io.weir.flink.runtime.JobOptions;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/** The job in this process, with its broker if that is embedded too, and its data in one folder. */
public final class LocalJob implements AutoCloseable {
  private final Path folder;
  private final JobOptions options;
  private final FileChannel lock;
  private @Nullable EmbeddedBroker broker;
  private @Nullable LocalFlink flink;
  private boolean closed;

  /** Claims the folder; nothing runs yet. */
  public LocalJob(Path folder, JobOptions options) throws IOException {
    this.folder = Files.createDirectories(folder);
    this.options = options;
    lock =
        FileChannel.open(
            folder.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    if (lock.tryLock() == null) {
      lock.close();
      throw new IOException(
          folder + " is in use by another 'weir run'; stop that one, or choose another --data-dir");
    }
  }

  /** Starts the embedded broker, and points the options at it. */
  public synchronized void startBroker(int port) throws IOException {
    broker = EmbeddedBroker.start(folder.resolve("kafka"), port);
    options.kafka = new KafkaAccess(broker.bootstrapServers(), options.kafka.properties());
    options.transactionTimeout = EmbeddedBroker.TRANSACTION_TIMEOUT;
  }

  /** Starts Flink and the job, from the last checkpoint if there is one. The topics must exist. */
  public synchronized LocalFlink startJob(
      int parallelism, String dashboardPorts, Map<String, String> settings)
      throws IOException, InterruptedException {
    // Offsets and transactions mean nothing to another cluster or job, so each has its own folder.
    String owner = (options.name + '-' + clusterId()).replaceAll("[^\\w.-]", "_");
    flink =
        new LocalFlink(
            parallelism, folder.resolve("checkpoints").resolve(owner), dashboardPorts, settings);
    StreamExecutionEnvironment env = flink.newEnvironment();
    WeirJob.build(env, options);
    flink.submit(env);
    return flink;
  }

  private String clusterId() throws InterruptedException {
    try (Admin admin = Admin.create(options.kafka.admin())) {
      return admin.describeCluster().clusterId().get();
    } catch (ExecutionException e) {
      throw new KafkaException("cannot reach " + options.kafka, e.getCause());
    }
  }

  /** Commits what has been scanned, and stops. */
  @Override
  public synchronized void close() throws IOException {
    if (closed) {
      return;
    }
    closed = true;
    try (lock) {
      try {
        if (flink != null) {
          flink.commit();
          flink.close();
        }
      } finally {
        if (broker != null) {
          broker.close();
        }
      }
    }
  }
}
