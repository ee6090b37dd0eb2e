package io.weir.tests.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A job on a local cluster, as Flink's REST interface and client show it. */
public record FlinkJob(LocalCluster cluster, String address, String id) {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final int RESTARTS_THAT_ARE_A_LOOP = 25;

  /** A page under the job's own. */
  public JsonNode get(String page) throws IOException, InterruptedException {
    return JSON.readTree(Scrape.fetch(address + "/jobs/" + id + page));
  }

  /** Waits on a condition, but gives up with Flink's reason once the job has failed. */
  public void await(String what, Callable<Boolean> condition) throws InterruptedException {
    Await.until(
        what,
        () -> {
          if (condition.call()) {
            return true;
          }
          assertThat(state().equals("FAILED") || failures().size() > RESTARTS_THAT_ARE_A_LOOP)
              .as("the job failed before %s:%n%s", what, failures().stream().findFirst())
              .isFalse();
          return false;
        });
  }

  public String state() throws IOException, InterruptedException {
    return get("/status").path("status").asText();
  }

  /** The stack trace of each failure, newest first. */
  public List<String> failures() throws IOException, InterruptedException {
    return get("/exceptions?maxExceptions=100")
        .path("exceptionHistory")
        .findValuesAsText("stacktrace");
  }

  /** The task manager of each subtask of the task with this name, or a part of it. */
  public List<String> hostsOf(String task) throws IOException, InterruptedException {
    List<String> hosts = new ArrayList<>();
    for (JsonNode vertex : get("").path("vertices")) {
      if (vertex.path("name").asText().contains(task)) {
        hosts.addAll(
            get("/vertices/" + vertex.path("id").asText()).findValuesAsText("taskmanager-id"));
      }
    }
    return hosts;
  }

  /** Waits until a checkpoint that began after this call is complete, and gives its figures. */
  public JsonNode awaitCheckpoint() throws IOException, InterruptedException {
    long now = System.currentTimeMillis();
    await("a checkpoint completes", () -> latest().path("trigger_timestamp").asLong() > now);
    return latest();
  }

  private JsonNode latest() throws IOException, InterruptedException {
    return get("/checkpoints").path("latest").path("completed");
  }

  /** Stops it with a savepoint of this type, canonical or native, and gives that. */
  public Path stop(String type) throws IOException, InterruptedException {
    String said =
        cluster
            .script(List.of("flink", "stop", "-Dclient.timeout=5min", "--type", type, id))
            .end()
            .ok();
    Matcher path = Pattern.compile("Path: file:(.+)").matcher(said);
    assertThat(path.find()).as(said).isTrue();
    return Path.of(path.group(1));
  }

  /** Frees its slots. */
  public void cancel() throws IOException, InterruptedException {
    if (!hasEnded()) {
      Scrape.send("PATCH", address + "/jobs/" + id + "?mode=cancel");
      Await.until("the job is cancelled", this::hasEnded);
    }
  }

  private boolean hasEnded() throws IOException, InterruptedException {
    return List.of("FINISHED", "FAILED", "CANCELED").contains(state());
  }
}
