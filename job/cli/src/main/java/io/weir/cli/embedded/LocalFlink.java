package io.weir.cli.embedded;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.flink.api.common.JobID;
import org.apache.flink.api.common.JobStatus;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.configuration.JobManagerOptions;
import org.apache.flink.configuration.MemorySize;
import org.apache.flink.configuration.RestOptions;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.configuration.TaskManagerOptions;
import org.apache.flink.configuration.WebOptions;
import org.apache.flink.runtime.executiongraph.AccessExecutionGraph;
import org.apache.flink.runtime.executiongraph.ErrorInfo;
import org.apache.flink.runtime.jobmaster.JobResult;
import org.apache.flink.runtime.minicluster.MiniCluster;
import org.apache.flink.runtime.minicluster.MiniClusterConfiguration;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A Flink cluster in this process that runs one job. */
public final class LocalFlink implements AutoCloseable {
  /** Any free port for the dashboard. */
  public static final String ANY_PORT = "0";

  private static final Logger LOG = LoggerFactory.getLogger(LocalFlink.class);
  private static final Duration LOOK = Duration.ofMillis(200);
  private static final Duration LAST_CHECKPOINT = Duration.ofSeconds(15);

  private final Configuration configuration;
  private final MiniCluster cluster;
  private final JobID job = new JobID();
  private long reportedFailure;

  /**
   * Starts the cluster.
   *
   * @param checkpoints the folder to keep checkpoints in and resume from; null for a bounded job
   * @param dashboardPorts a port or a range
   * @param settings Flink's own options, which win
   */
  public LocalFlink(
      int parallelism,
      @Nullable Path checkpoints,
      String dashboardPorts,
      Map<String, String> settings)
      throws IOException {
    configuration = new Configuration();
    configuration.set(CoreOptions.DEFAULT_PARALLELISM, parallelism);
    configuration.set(RestOptions.BIND_PORT, dashboardPorts);
    configuration.set(RestOptions.BIND_ADDRESS, EmbeddedBroker.HOST);
    configuration.set(RestOptions.ADDRESS, EmbeddedBroker.HOST);
    configuration.set(JobManagerOptions.BIND_HOST, EmbeddedBroker.HOST);
    configuration.set(TaskManagerOptions.BIND_HOST, EmbeddedBroker.HOST);
    configuration.set(WebOptions.SUBMIT_ENABLE, false);
    // Each pair of subtasks needs a few buffers of 32 KiB on each of the keyed edges.
    MemorySize network = MemorySize.ofMebiBytes(64 + (long) parallelism * parallelism / 4);
    configuration.set(TaskManagerOptions.NETWORK_MEMORY_MIN, network);
    configuration.set(TaskManagerOptions.NETWORK_MEMORY_MAX, network);
    if (checkpoints != null) {
      resumeFrom(new Checkpoints(checkpoints.toAbsolutePath()), settings);
    }
    settings.forEach(configuration::setString);
    cluster =
        new MiniCluster(
            new MiniClusterConfiguration.Builder()
                .setConfiguration(configuration)
                .setNumSlotsPerTaskManager(configuration.get(CoreOptions.DEFAULT_PARALLELISM))
                .build());
    try {
      cluster.start();
    } catch (Exception e) {
      throw new IOException("cannot start Flink: " + reason(e), e);
    }
  }

  private void resumeFrom(Checkpoints checkpoints, Map<String, String> settings)
      throws IOException {
    configuration.set(CheckpointingOptions.CHECKPOINTS_DIRECTORY, "file://" + checkpoints.folder());
    Optional<Path> latest = checkpoints.latest();
    if (latest.isPresent() && !settings.containsKey(StateRecoveryOptions.SAVEPOINT_PATH.key())) {
      checkpoints.keepOnlyRunOf(latest.get());
      configuration.set(StateRecoveryOptions.SAVEPOINT_PATH, "file://" + latest.get());
      LOG.info("resuming from the last checkpoint in {}", checkpoints.folder());
    }
  }

  /** An environment to build the job in. */
  public StreamExecutionEnvironment newEnvironment() {
    return new StreamExecutionEnvironment(configuration);
  }

  /** Starts the job that was built in the environment. */
  public void submit(StreamExecutionEnvironment env) throws IOException, InterruptedException {
    org.apache.flink.runtime.jobgraph.JobGraph graph =
        env.getStreamGraph().getJobGraph(LocalFlink.class.getClassLoader(), job);
    get(cluster.submitJob(graph));
  }

  /** The address of Flink's dashboard and REST interface. */
  public String dashboard() {
    return "http://" + EmbeddedBroker.HOST + ":" + cluster.getRestAddress().join().getPort();
  }

  /** The job's id. */
  public JobID jobId() {
    return job;
  }

  /** The cluster, for what the methods here do not cover. */
  public MiniCluster cluster() {
    return cluster;
  }

  /** Waits for the job to end, and tells of each failure that it restarts from. */
  public void await() throws IOException, InterruptedException {
    while (running()) {
      Thread.sleep(LOOK.toMillis());
    }
  }

  /** Whether the job is still going; throws if it has failed for good. */
  public boolean running() throws IOException, InterruptedException {
    JobStatus status = get(cluster.getJobStatus(job));
    if (status == JobStatus.RESTARTING) {
      ErrorInfo failure = failureOf(get(cluster.getExecutionGraph(job)));
      if (failure != null && failure.getTimestamp() != reportedFailure) {
        reportedFailure = failure.getTimestamp();
        LOG.warn("the job restarts from its last checkpoint: {}", reason(failure.getException()));
      }
    } else if (status == JobStatus.FAILED) {
      JobResult result = get(cluster.requestJobResult(job));
      throw new IOException(
          "the job failed: "
              + result.getSerializedThrowable().map(LocalFlink::reason).orElse("no reason given"));
    }
    return !status.isGloballyTerminalState();
  }

  /** The graph itself knows only of failures that belong to no one task. */
  private static @Nullable ErrorInfo failureOf(AccessExecutionGraph graph) {
    for (org.apache.flink.runtime.executiongraph.AccessExecutionVertex task :
        graph.getAllExecutionVertices()) {
      Optional<ErrorInfo> failure = task.getCurrentExecutionAttempt().getFailureInfo();
      if (failure.isPresent()) {
        return failure.get();
      }
    }
    return graph.getFailureInfo();
  }

  private static <T> T get(Future<T> future) throws IOException, InterruptedException {
    try {
      return future.get();
    } catch (ExecutionException e) {
      throw new IOException(reason(e), e);
    }
  }

  private static String reason(Throwable failure) {
    Throwable root = failure;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    return requireNonNullElse(root.getMessage(), root.toString());
  }

  /**
   * Commits what has been scanned, if the job is in a state to. It takes two checkpoints: a sink
   * commits on hearing that the first is complete, which it does before it takes the second.
   */
  public void commit() {
    try {
      for (int i = 0; i < 2; i++) {
        cluster.triggerCheckpoint(job).get(LAST_CHECKPOINT.toSeconds(), TimeUnit.SECONDS);
      }
    } catch (ExecutionException | TimeoutException | IllegalStateException e) {
      LOG.debug("no last checkpoint; the next start goes on from an earlier one", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() throws IOException {
    try {
      cluster.close();
    } catch (Exception e) {
      throw new IOException("cannot stop Flink: " + reason(e), e);
    }
  }
}
