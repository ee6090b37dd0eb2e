package io.weir.tests.deploy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.weir.tests.cluster.Checkout;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** The Grafana dashboard, and what it asks of Prometheus. */
final class Dashboard {
  /** The metrics in one expression, and the labels that it selects, groups or names them by. */
  record Query(List<String> metrics, List<String> labels) {}

  private Dashboard() {}

  static JsonNode read() throws IOException {
    return new ObjectMapper().readTree(Checkout.read("deploy/grafana/weir.json"));
  }

  static List<Query> queries() throws IOException {
    List<Query> queries = new ArrayList<>();
    for (JsonNode target : read().findParents("expr")) {
      String text = target.path("expr").asText() + target.path("legendFormat").asText();
      queries.add(new Query(all("flink_\\w+", text), all("\\w+(?==\"|}})|(?<=by \\()\\w+", text)));
    }
    for (String variable : read().path("templating").findValuesAsText("query")) {
      queries.add(new Query(all("flink_\\w+", variable), all("\\w+(?=\\))", variable)));
    }
    return queries;
  }

  static List<String> all(String regex, String text) {
    return Pattern.compile(regex).matcher(text).results().map(MatchResult::group).toList();
  }
}
