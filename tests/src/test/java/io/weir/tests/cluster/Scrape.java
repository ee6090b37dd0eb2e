package io.weir.tests.cluster;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** The samples that Prometheus would read, each a line such as {@code name{label="x",} 1.0}. */
public record Scrape(List<String> samples) {
  /** What the names of Weir's own metrics start with. */
  public static final String WEIR = "flink_taskmanager_job_task_operator_weir_";

  private static final HttpClient HTTP =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(HttpClient.Builder.NO_PROXY)
          .build();

  public static Scrape of(List<Integer> ports) throws IOException, InterruptedException {
    List<String> samples = new ArrayList<>();
    for (int port : ports) {
      fetch("http://127.0.0.1:" + port + "/metrics")
          .lines()
          .filter(line -> !line.startsWith("#"))
          .forEach(samples::add);
    }
    return new Scrape(samples);
  }

  static String fetch(String address) throws IOException, InterruptedException {
    return send("GET", address);
  }

  static String send(String method, String address) throws IOException, InterruptedException {
    HttpResponse<String> response =
        HTTP.send(
            HttpRequest.newBuilder(URI.create(address))
                .method(method, HttpRequest.BodyPublishers.noBody())
                .timeout(Await.PATIENCE)
                .build(),
            HttpResponse.BodyHandlers.ofString());
    if (response.statusCode() >= 300) {
      throw new IOException(address + ": " + response.body());
    }
    return response.body();
  }

  /** The values of a metric, in the samples that have all these labels, such as {@code a="b"}. */
  public DoubleStream values(String name, String... labels) {
    return samples.stream()
        .filter(line -> line.startsWith(name + '{'))
        .filter(line -> Arrays.stream(labels).allMatch(line::contains))
        .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))));
  }

  /** One of Weir's metrics, summed over a job's subtasks. */
  public long total(String metric, String job) {
    return (long) values(WEIR + metric, "job_name=\"" + job + '"').sum();
  }
}
